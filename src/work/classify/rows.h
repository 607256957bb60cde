/* The search's two ways to list the new rows of a code. Each gives rows that are 0 at the pivots
 * and whose coset is heavy enough, in lexicographic order. */
#pragma once
#include "codes/packed.h"

/* A code in reduced echelon form. */
struct echelon {
    struct packed code;
    bitset pivots, repeats; /* the latter are the columns that equal the one before */
};

enum { STEPS_PER_POLL = 1 << 12 };

/* Both functions return false to end the enumeration, which then returns false too. */
struct row_sink {
    bool (*take)(void *context, struct packed_word x);
    bool (*go_on)(void *context); /* called after every so many steps of backtracking */
    void *context;
};

/* For small dimensions. It passes over rows that are not in normal form, or leave more than t
 * columns equal. */
bool rows_by_words(const struct echelon *parent, int least, int t, const struct row_sink *sink);

/* A syndrome is the digits outside the pivots, from the last to the first. */
struct short_word {
    uint32_t low, high;
};

/* The least weight of every coset. All zero is an empty table. */
struct coset_table {
    int q, redundancy, lines, line_size; /* a line is 64 bytes, of which so many are used */
    unsigned char *weights, *identity;   /* the latter for the identity matrix alone */
    uint32_t *moves, offsets[2][256]; /* unless q = 2: of the digits 1 in each byte of a syndrome */
    unsigned char places[32];         /* of a syndrome's digits */
    bool portable;
};

/* False if memory runs out. */
bool coset_table_fill(struct coset_table *table, const struct echelon *parent);
void coset_table_clear(struct coset_table *table);
bool coset_table_rows(const struct coset_table *table, int least, const struct row_sink *sink);
struct short_word coset_table_syndrome(const struct coset_table *table, struct packed_word x);

static inline uint32_t coset_table_offset(const struct coset_table *t, struct short_word s) {
    if (t->q == 2)
        return s.low;
    return t->offsets[0][s.low & 255] + t->offsets[1][s.low >> 8] +
           2 * (t->offsets[0][s.high & 255] + t->offsets[1][s.high >> 8]);
}
