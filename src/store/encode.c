#include "store/encode.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void put_integer(struct buffer *out, mpz_srcptr value) {
    buffer_puts(out, "\"");
    buffer_integer(out, value);
    buffer_puts(out, "\"");
}

static void put_claim(struct buffer *out, const struct instance *instance, bool witness) {
    const struct item *item = &instance->item;
    buffer_printf(out,
                  "{\"q\":%d,\"n\":%d,\"k\":%d,\"d\":%d,\"model\":\"%s\",\"branch\":\"%s\","
                  "\"kind\":\"%s\",",
                  item->cell.q, item->cell.n, item->cell.k, item->d, models[item->model].name,
                  instance->branch.name, witness ? "witness" : "farkas");
}

void certificate_encode(struct buffer *out, const struct instance *instance,
                        const struct certificate *certificate) {
    const struct lp *lp = &instance->lp;
    bool witness = certificate->kind == CERTIFICATE_WITNESS;
    put_claim(out, instance, witness);
    if (witness) {
        buffer_puts(out, "\"denominator\":");
        put_integer(out, certificate->values[0]);
    }
    buffer_puts(out, witness ? ",\"numerators\":{" : "\"multipliers\":{");
    const char *opening = "\"";
    for (int i = witness; i < certificate->count; i++) {
        if (mpz_sgn(certificate->values[i]) == 0)
            continue;
        buffer_puts(out, opening);
        buffer_puts(out, label_text(witness ? &lp->columns[i].label : &lp->rows[i].label).text);
        buffer_puts(out, "\":");
        put_integer(out, certificate->values[i]);
        opening = ",\"";
    }
    buffer_puts(out, "}");
}

bool claim_read_compact(struct claim *claim, const char *text) {
    struct item *item = &claim->item;
    char head[160], numbers[4][8], model[32], branch[8], kind_name[8];
    size_t size = strnlen(text, sizeof head - 1); /* sscanf would measure the whole line */
    memcpy(head, text, size);
    head[size] = '\0';
    if (sscanf(head,
               "{\"q\":%4[0-9],\"n\":%4[0-9],\"k\":%4[0-9],\"d\":%4[0-9],\"model\":\"%31[^\"]\","
               "\"branch\":\"%7[^\"]\",\"kind\":\"%7[a-z]",
               numbers[0], numbers[1], numbers[2], numbers[3], model, branch, kind_name) != 7)
        return false;
    int *fields[4] = {&item->cell.q, &item->cell.n, &item->cell.k, &item->d};
    for (int i = 0; i < 4; i++)
        *fields[i] = (int)strtol(numbers[i], NULL, 10);
    item->model = model_find(model);
    bool witness = strcmp(kind_name, "witness") == 0;
    claim->kind = witness ? CLAIM_WITNESS : CLAIM_FARKAS;
    if (item->model < 0 || cell_validate(item->cell, MODEL_BIT(item->model), NULL))
        return false;
    item->branch = model_find_branch(item->model, item->cell, branch);
    return (witness || strcmp(kind_name, "farkas") == 0) && item->d >= 1 &&
           item->d <= singleton_bound(item->cell) && item->branch >= 0;
}
