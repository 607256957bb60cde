#include "trusted/base/json.h"

#include <errno.h>
#include <string.h>

int json_failure(const json_error_t *syntax, struct lcdlp_error *error) {
    return errno == ENOMEM ? FAIL_MEMORY(error) : REFUSE(error, "malformed JSON: %s", syntax->text);
}

int json_parse(json_t **value, const char *text, size_t size, struct lcdlp_error *error) {
    json_error_t syntax;
    errno = 0;
    *value = json_loadb(text, size, JSON_REJECT_DUPLICATES, &syntax);
    return *value ? LCDLP_OK : json_failure(&syntax, error);
}

int json_member_int(int *value, const json_t *object, const char *key, int low, int high,
                    struct lcdlp_error *error) {
    const json_t *member = json_object_get(object, key);
    json_int_t number = json_integer_value(member);
    if (!json_is_integer(member) || number < low || number > high)
        return REFUSE(error, "\"%s\" must be an integer from %d to %d", key, low, high);
    *value = (int)number;
    return LCDLP_OK;
}

const char *json_member_text(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

int json_decimal(mpz_t number, const json_t *value, const char *key, struct lcdlp_error *error) {
    const char *text = json_is_string(value) ? json_string_value(value) : "";
    /* GMP by itself would skip white space. */
    if (text[strspn(text, "-0123456789")] || mpz_set_str(number, text, 10))
        return REFUSE(error, "the value of %.60s is not a decimal string", key);
    return LCDLP_OK;
}

static bool is_listed(const char *key, const char *keys) {
    for (size_t size; *keys; keys += size + strspn(keys + size, " ")) {
        size = strcspn(keys, " ");
        if (strlen(key) == size && memcmp(key, keys, size) == 0)
            return true;
    }
    return false;
}

int json_only_keys(const json_t *object, const char *keys, struct lcdlp_error *error) {
    const char *key;
    const json_t *value;
    json_object_foreach ((json_t *)object, key, value)
        if (!is_listed(key, keys))
            return REFUSE(error, "unknown key \"%.60s\"", key);
    return LCDLP_OK;
}
