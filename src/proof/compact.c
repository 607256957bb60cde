/* Certificates in the one layout that lcdlp writes. codec.c reads every other. */
#include "proof/codec.h"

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

bool certificate_claim(struct item *item, enum certificate_kind *kind, const char *text) {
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
    *kind = witness ? CERTIFICATE_WITNESS : CERTIFICATE_FARKAS;
    if (item->model < 0 || cell_validate(item->cell, MODEL_BIT(item->model), NULL))
        return false;
    item->branch = model_find_branch(item->model, item->cell, branch);
    return (witness || strcmp(kind_name, "farkas") == 0) && item->d >= 1 &&
           item->d <= singleton_bound(item->cell) && item->branch >= 0;
}

static bool skip(char **at, const char *text) {
    size_t size = strlen(text);
    if (strncmp(*at, text, size) != 0)
        return false;
    *at += size;
    return true;
}

/* Takes a string whose opening quote has been skipped, and ends it with a NUL. */
static const char *take_string(char **at) {
    char *start = *at, *end = strchr(start, '"');
    if (!end)
        return NULL;
    *end = '\0';
    *at = end + 1;
    return start;
}

static bool take_integer(char **at, mpz_ptr value) {
    return skip(at, "\"") && decimal_read(value, take_string(at));
}

/* The names must come in the LP's order, so none is repeated. */
static bool take_values(char **at, struct certificate *certificate, const struct lp *lp) {
    bool witness = certificate->kind == CERTIFICATE_WITNESS;
    if (witness && !(skip(at, "\"denominator\":") && take_integer(at, certificate->values[0])))
        return false;
    if (!skip(at, witness ? ",\"numerators\":{" : "\"multipliers\":{"))
        return false;
    for (int next = witness; skip(at, next == witness ? "\"" : ",\"");) {
        const char *name = take_string(at);
        if (!name)
            return false;
        int index = witness ? lp_find_column(lp, name, next) : lp_find_row(lp, name, next);
        if (index < next || !skip(at, ":") || !take_integer(at, certificate->values[index]))
            return false;
        next = index + 1;
    }
    return skip(at, "}");
}

static bool take_end(char **at) {
    if (!skip(at, ",\"crc\":\""))
        return skip(at, "}");
    *at += strspn(*at, "0123456789abcdef");
    return skip(at, "\"}");
}

bool certificate_read_compact(struct certificate *certificate, struct instance *instance,
                              const char *text, size_t size) {
    struct buffer line = {0}, claim = {0};
    struct item item;
    enum certificate_kind kind;
    buffer_add(&line, text, size);
    char *at = line.data;
    bool read = !line.failed && certificate_claim(&item, &kind, at) &&
                instance_build(instance, &item, NULL) == LCDLP_OK &&
                certificate_reset(certificate, kind, &instance->lp);
    if (read) {
        put_claim(&claim, instance, kind == CERTIFICATE_WITNESS);
        read = !claim.failed && skip(&at, claim.data) &&
               take_values(&at, certificate, &instance->lp) && take_end(&at) &&
               at == line.data + size;
    }
    buffer_clear(&line);
    buffer_clear(&claim);
    return read;
}
