/* Monomial maps, and rule 7: of the rows that the parent's automorphisms exchange, one is enough.
 */
#pragma once
#include "trusted/classification/parent.h"

/* A map is n bytes that give, for each new place, the old place; and unless q = 2, n more that give
 * its factor. */
static inline size_t map_size(const struct linear_code *code) {
    return code->q == 2 ? code->n : 2 * code->n;
}

bool map_is_monomial(const unsigned char *map, const struct linear_code *code);
/* The image of a vector that is as long as the code. */
struct tuple map_apply(const unsigned char *map, const struct linear_code *code, struct tuple x);

/* False if, on the places before `end`, a symmetry takes x to an earlier row. `end` is a pivot or
 * the length. Without hints there are no symmetries. */
bool row_is_least(const struct parent *parent, struct tuple x, int end);
