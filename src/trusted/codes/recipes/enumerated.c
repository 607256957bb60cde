/* ["rows", d, [row...]] and ["checks", d, [row...]]: the span of the rows, or its dual, whose
 * distance is enumerated. Two more members, m and c, add the shifts of each row in blocks of m
 * places, in which the entry that wraps around is multiplied by c. */
#include "trusted/codes/recipes/recipe.h"

#include <stdlib.h>
#include <string.h>

/* Many records start from one code, which is enumerated once. */
static int enumerate(const struct generator *code, int block, const json_t *node,
                     struct recipe_setting *s, struct lcdlp_error *error) {
    char *key = s->enumerated ? json_dumps(node, JSON_COMPACT) : NULL;
    if (key)
        key[0] = (char)('0' + code->q); /* in place of the bracket */
    int status = key && json_object_get(s->enumerated, key)
                     ? LCDLP_OK
                     : distance_check(code, block, &s->effort, error);
    if (key && !status)
        json_object_set_new(s->enumerated, key, json_true());
    free(key);
    return status;
}

int build_enumerated(struct generator *code, const json_t *node, struct recipe_setting *setting,
                     struct lcdlp_error *error) {
    const json_t *rows = json_array_get(node, 2);
    size_t length = json_string_length(json_array_get(rows, 0));
    int block = 1, constant = 1;
    TRY(node_size(node, 3, 5, error));
    TRY(node_size(rows, 1, MAX_LENGTH, error));
    if (length > MAX_LENGTH)
        return REFUSE(error, "the code is too long");
    code->n = (int)length;
    if (json_array_size(node) > 3) {
        TRY(node_integer(&block, node, 3, 1, code->n, error));
        TRY(node_integer(&constant, node, 4, 1, code->q - 1, error));
    }
    if (code->n % block)
        return REFUSE(error, "the blocks do not fill the length");
    for (size_t r = 0; r < json_array_size(rows); r++) {
        struct vector row;
        if (!vector_read(&row, code->q, code->n, json_string_value(json_array_get(rows, r))))
            return REFUSE(error, "a row is not a string of n digits below q");
        /* Once a shift is in the span, so are all later ones. */
        while (generator_include(code, row))
            row = vector_shift(code->q, code->n, &row, block, constant);
    }
    if (node_is(node, "checks")) {
        struct generator dual = generator_dual(code);
        generator_replace(code, &dual);
    }
    TRY(node_integer(&code->d, node, 1, 1, code->n, error));
    return setting->skips_enumeration ? LCDLP_OK : enumerate(code, block, node, setting, error);
}
