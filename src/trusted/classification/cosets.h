/* The least weight in every coset of a parent of small redundancy. */
#pragma once
#include "trusted/classification/parent.h"

/* A coset has one vector that is 0 at the pivots. Its other digits, read as a number in base q, are
 * the syndrome. The table has a line for all syndromes that differ in the lowest few digits alone.
 */
enum { MOST_COSETS = 1 << 26, TERNARY_LINE = 81, TERNARY_WIDTH = 96, OTHER_LINE = 64 };

/* All zero is a table that is ready to be filled. */
struct cosets {
    int q, size, width; /* a line has `size` cosets, and is padded to `width` bytes */
    unsigned char sum[TERNARY_LINE][TERNARY_LINE],
        distance[TERNARY_LINE][TERNARY_WIDTH]; /* within a line */
    struct parent *parent;
    size_t count, lines, capacity;       /* syndromes, lines of `width` bytes, and bytes */
    struct tuple low_rows[TERNARY_LINE]; /* the rows with the syndromes of the first line */
    unsigned char *weights;              /* the least of each coset, or d - 1 if that is less */
};

MUST_CHECK int cosets_fill(struct cosets *cosets, struct parent *parent, struct lcdlp_error *error);
void cosets_clear(struct cosets *cosets);

/* Visits, in lexicographic order, the rows x that are 0 at the pivots and whose coset weighs at
 * least d - t. */
int cosets_rows(const struct cosets *cosets, int t, row_visitor *visit, void *context);

/* Of the digits that x has outside the pivots. */
unsigned cosets_syndrome(const struct cosets *cosets, struct tuple x);

static inline unsigned cosets_sum(const struct cosets *c, unsigned a, unsigned b) {
    if (c->q != 3)
        return a ^ b;
    unsigned sum = 0;
    for (unsigned unit = 1; a || b; unit *= TERNARY_LINE, a /= TERNARY_LINE, b /= TERNARY_LINE)
        sum += unit * c->sum[a % TERNARY_LINE][b % TERNARY_LINE];
    return sum;
}

static inline unsigned char *cosets_at(const struct cosets *c, size_t syndrome) {
    return c->weights + (c->q != 3
                             ? syndrome
                             : syndrome / TERNARY_LINE * TERNARY_WIDTH + syndrome % TERNARY_LINE);
}
