#include "proof/codec.h"

#include "proof/check.h"

#include <string.h>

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
    item->branch = model_find_branch(item->model, item->cell, member_text(object, "branch"));
    if (item->branch < 0)
        return FAIL(error, LCDLP_FAILED, "\"%.20s\" is no admissible branch of %s q=%d n=%d k=%d",
                    member_text(object, "branch"), models[item->model].name, item->cell.q,
                    item->cell.n, item->cell.k);
    return LCDLP_OK;
}

static int decode_integer(mpz_ptr value, const json_t *json, const char *name,
                          struct lcdlp_error *error) {
    if (!decimal_read(value, json_string_value(json)))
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

static int read_json(struct certificate *certificate, struct instance *instance, const char *text,
                     size_t size, struct lcdlp_error *error) {
    json_error_t syntax;
    json_t *object = json_loadb(text, size, JSON_REJECT_DUPLICATES, &syntax);
    if (!object)
        return FAIL(error, LCDLP_FAILED, "malformed JSON: %s", syntax.text);
    struct item item;
    int status = decode_item(&item, object, error);
    if (!status && ((status = instance_build(instance, &item, error)) ||
                    (status = decode_values(certificate, &instance->lp, object, error))))
        error_prefix(error, "%s", item_text(&item).text);
    json_decref(object);
    return status;
}

int certificate_load(struct certificate *certificate, struct instance *instance, const char *text,
                     size_t size, struct lcdlp_error *error) {
    int status = LCDLP_OK;
    if (!certificate_read_compact(certificate, instance, text, size) &&
        (status = read_json(certificate, instance, text, size, error)))
        return status;
    if ((status = check_certificate(&instance->lp, certificate, NULL, error)) ||
        (status = check_audit(instance, certificate, error)))
        error_prefix(error, "%s", item_text(&instance->item).text);
    return status;
}
