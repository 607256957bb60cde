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
    LOWER_PARITY,

    LOWER_GILBERT_VARSHAMOV /* the only one that gives no matrix */
};

/* An LCD code of at least this distance exists. */
struct lower {
    int16_t d, rule;
};

/* The distance of a cell's stored LCD code, or 0. */
typedef int stored_distance(const void *context, struct cell cell);

/* It is filled as far as it is asked. Set `filled` to 0 when a stored distance has risen. */
struct lower_table {
    int q, filled;
    bool trivial; /* the whole space and the zero-sum codes count as stored */
    stored_distance *stored;
    const void *context;
    struct lower (*built)[MAX_LENGTH + 2]; /* by n and k */
    int16_t (*counted)[MAX_LENGTH + 2];
};

/* The first four members but `filled` are the caller's. False if memory runs out. */
bool lower_table_init(struct lower_table *table);
void lower_table_clear(struct lower_table *table);
/* The best code that the rules build from the stored ones; all zero if there is none. */
struct lower lower_built(struct lower_table *table, int n, int k);
/* The distance that Gilbert and Varshamov's argument proves, or 0. */
int lower_counted(struct lower_table *table, int n, int k);

/* The self-orthogonal code that LOWER_SIMPLEX appends: so many copies of the simplex code. Its
 * length is above MAX_LENGTH where it is of no use. */
struct simplex_code {
    int copies, length, distance;
};
struct simplex_code simplex_of(int q, int k);

/* The cell whose code one of the four rules that build a code starts from. */
struct cell lower_source(struct cell cell, enum lower_rule rule);
