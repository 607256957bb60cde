/* Lower bounds that follow from stored codes, and from counting (docs/lower-bounds.md). */
#pragma once
#include "trusted/lp/model.h"

#include <stdint.h>

enum lower_rule {
    LOWER_NONE,
    LOWER_STORED,
    LOWER_WHOLE_SPACE, /* [k,k,1] */
    LOWER_ZERO_SUM,    /* [k+1,k,2] */
    LOWER_ZERO_COLUMN,
    LOWER_SUBCODE,
    LOWER_SIMPLEX,
    LOWER_GILBERT_VARSHAMOV /* the only one that gives no matrix */
};

/* An LCD code of at least this distance exists. */
struct lower {
    int16_t d, rule;
};

/* All zero is an empty table. */
struct lower_table {
    int q, longest;
    struct lower *entries;
};

/* The distance of a cell's stored LCD code, or 0. */
typedef int stored_distance(const void *context, struct cell cell);

/* Applies the rules to the stored codes, and with `trivial` to the whole space and the zero-sum
 * codes too. False if memory runs out. */
bool lower_table_fill(struct lower_table *table, int q, int longest, bool trivial,
                      stored_distance *stored, const void *context);

/* Raises the cells of one length to what counting gives. */
void lower_table_count(struct lower_table *table, int n);
void lower_table_clear(struct lower_table *table);

static inline struct lower *lower_table_at(const struct lower_table *table, int n, int k) {
    return &table->entries[n * (table->longest + 2) + k];
}

/* The self-orthogonal code that LOWER_SIMPLEX appends: so many copies of the simplex code. Its
 * length is above MAX_LENGTH where it is of no use. */
struct simplex_code {
    int copies, length, distance;
};
struct simplex_code simplex_of(int q, int k);

/* The cell whose code one of the three rules that build a code starts from. */
struct cell lower_source(struct cell cell, enum lower_rule rule);
