/* Monomial maps that take most equivalent codes to one matrix. Nothing relies on that but speed. */
#pragma once
#include "codes/packed.h"

/* Column c of the image is factors[c] times column places[c]. */
struct monomial {
    unsigned char places[CODE_MAX_LENGTH], factors[CODE_MAX_LENGTH];
};

/* The image in reduced echelon form. */
void monomial_apply(struct packed *image, const struct packed *code, const struct monomial *map);

/* Equal points come out side by side, the rarest first. `colours` gets an invariant of each place.
 * The code has no zero column. */
void canonical_map(struct monomial *map, uint64_t *colours, const struct packed *code,
                   bool portable);

/* The order for backtracking. Each block is the support of a lightest word outside the blocks that
 * were chosen before it, and the first to be chosen comes last. False if memory runs out. */
bool block_map(struct monomial *map, const struct packed *code);
