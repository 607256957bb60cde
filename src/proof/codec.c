#include "proof/codec.h"

#include "proof/check.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void put_integer(struct buffer *out, mpz_srcptr value) {
    buffer_puts(out, "\"");
    buffer_integer(out, value);
    buffer_puts(out, "\"");
}

void certificate_encode(struct buffer *out, const struct instance *instance,
                        const struct certificate *certificate) {
    const struct item *item = &instance->item;
    const struct lp *lp = &instance->lp;
    bool witness = certificate->kind == CERTIFICATE_WITNESS;
    buffer_printf(out,
                  "{\"q\":%d,\"n\":%d,\"k\":%d,\"d\":%d,\"model\":\"%s\",\"branch\":\"%s\","
                  "\"kind\":\"%s\",",
                  item->cell.q, item->cell.n, item->cell.k, item->d, models[item->model].name,
                  instance->branch.name, witness ? "witness" : "farkas");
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

static bool item_complete(struct item *item, const char *branch) {
    item->branch = model_find_branch(item->model, item->cell, branch);
    return item->branch >= 0;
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
    return (witness || strcmp(kind_name, "farkas") == 0) && item->model >= 0 &&
           cell_validate(item->cell, MODEL_BIT(item->model), NULL) == LCDLP_OK && item->d >= 1 &&
           item->d <= singleton_bound(item->cell) && item_complete(item, branch);
}

int json_member_int(int *value, const json_t *object, const char *key, int low, int high,
                    struct lcdlp_error *error) {
    const json_t *member = json_object_get(object, key);
    if (!json_is_integer(member) || json_integer_value(member) < low ||
        json_integer_value(member) > high)
        return FAIL(error, LCDLP_FAILED, "\"%s\" must be an integer from %d to %d", key, low, high);
    *value = (int)json_integer_value(member);
    return LCDLP_OK;
}

static const char *member_text(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

int json_cell_and_model(struct cell *cell, int *model, const json_t *object,
                        struct lcdlp_error *error) {
    if (json_member_int(&cell->q, object, "q", 2, 3, error) ||
        json_member_int(&cell->n, object, "n", 2, MAX_LENGTH, error) ||
        json_member_int(&cell->k, object, "k", 1, cell->n - 1, error))
        return LCDLP_FAILED;
    *model = model_find(member_text(object, "model"));
    if (*model < 0)
        return FAIL(error, LCDLP_FAILED, "unknown model \"%.60s\"", member_text(object, "model"));
    return cell_validate(*cell, MODEL_BIT(*model), error) ? LCDLP_FAILED : LCDLP_OK;
}

static int decode_item(struct item *item, const json_t *object, struct lcdlp_error *error) {
    if (json_cell_and_model(&item->cell, &item->model, object, error) ||
        json_member_int(&item->d, object, "d", 1, singleton_bound(item->cell), error))
        return LCDLP_FAILED;
    if (!item_complete(item, member_text(object, "branch")))
        return FAIL(error, LCDLP_FAILED, "\"%.20s\" is no admissible branch of %s q=%d n=%d k=%d",
                    member_text(object, "branch"), models[item->model].name, item->cell.q,
                    item->cell.n, item->cell.k);
    return LCDLP_OK;
}

static int decode_integer(mpz_ptr value, const json_t *json, const char *name,
                          struct lcdlp_error *error) {
    const char *text = json_string_value(json), *digits = text ? text + (text[0] == '-') : "";
    /* GMP by itself would skip white space. */
    if (!digits[0] || digits[strspn(digits, "0123456789")] || mpz_set_str(value, text, 10))
        return FAIL(error, LCDLP_FAILED, "the value of %.60s is not a decimal string", name);
    return LCDLP_OK;
}

static int decode_values(struct certificate *certificate, const struct lp *lp, const json_t *object,
                         struct lcdlp_error *error) {
    const char *kind = member_text(object, "kind"), *name;
    bool witness = strcmp(kind, "witness") == 0;
    if (!witness && strcmp(kind, "farkas") != 0)
        return FAIL(error, LCDLP_FAILED, "\"kind\" must be \"witness\" or \"farkas\"");
    if (!certificate_reset(certificate, witness ? CERTIFICATE_WITNESS : CERTIFICATE_FARKAS, lp))
        return FAIL_MEMORY(error);
    if (witness && decode_integer(certificate->values[0], json_object_get(object, "denominator"),
                                  "\"denominator\"", error))
        return LCDLP_FAILED;
    const char *key = witness ? "numerators" : "multipliers";
    json_t *values = json_object_get(object, key), *value;
    if (!json_is_object(values))
        return FAIL(error, LCDLP_FAILED, "\"%s\" must be an object", key);
    int index = 0;
    json_object_foreach (values, name, value) {
        index = witness ? lp_find_column(lp, name, index) : lp_find_row(lp, name, index);
        if (index < (witness ? 1 : 0))
            return FAIL(error, LCDLP_FAILED, "the LP has no %s \"%.60s\"",
                        witness ? "unknown" : "row", name);
        if (decode_integer(certificate->values[index], value, name, error))
            return LCDLP_FAILED;
    }
    return LCDLP_OK;
}

int certificate_load(struct certificate *certificate, struct instance *instance, const char *text,
                     size_t size, struct lcdlp_error *error) {
    json_error_t syntax;
    json_t *object = json_loadb(text, size, JSON_REJECT_DUPLICATES, &syntax);
    if (!object)
        return FAIL(error, LCDLP_FAILED, "malformed JSON: %s", syntax.text);
    struct item item;
    int status = decode_item(&item, object, error);
    if (!status) {
        if (!(status = instance_build(instance, &item, error)) &&
            !(status = decode_values(certificate, &instance->lp, object, error)) &&
            !(status = check_certificate(&instance->lp, certificate, NULL, error)))
            status = check_audit(instance, certificate, error);
        if (status)
            error_prefix(error, "%s", item_text(&item).text);
    }
    json_decref(object);
    return status;
}
