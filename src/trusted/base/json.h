/* The one reader of JSON. jansson parses, and these take the members apart. Every failure is
 * LCDLP_FAILED, with a message that names the key. */
#pragma once
#include "trusted/base/error.h"

#include <gmp.h>
#include <jansson.h>
#include <stdbool.h>

/* Why jansson gave no value, if errno was 0 before the call. It reports a failed allocation as a
 * syntax error, and may even go on after one. So both programs also give it an allocator that ends
 * them with LCDLP_FAULT; the library may not. */
MUST_CHECK int json_failure(const json_error_t *syntax, struct lcdlp_error *error);
/* Refuses a repeated key, and any text after the value. The caller releases *value. */
MUST_CHECK int json_parse(json_t **value, const char *text, size_t size, struct lcdlp_error *error);
/* The member must be an integer from `low` to `high`: not 7.0, and not "7". */
MUST_CHECK int json_member_int(int *value, const json_t *object, const char *key, int low, int high,
                               struct lcdlp_error *error);
/* "" unless the member is a string. */
const char *json_member_text(const json_t *object, const char *key);
/* The value must be a string of digits, with an optional minus. */
MUST_CHECK int json_decimal(mpz_t number, const json_t *value, const char *key,
                            struct lcdlp_error *error);
/* Refuses a key that is not one of these, which spaces divide. */
MUST_CHECK int json_only_keys(const json_t *object, const char *keys, struct lcdlp_error *error);
