/* The rows of an LP, scaled and converted to one precision on first use, and kept for the next
 * LPs of the family.
 *
 * Column c is scaled by 2^log_size, and each row by the power of two that brings its largest entry
 * just below 1. Powers of two leave the digits as they are. Entries of columns that are fixed at
 * zero may be left out. */
#pragma once
#include "solver/arith.h"
#include "solver/problem.h"

struct pool_row {
    double *values; /* by column; NULL until converted */
    size_t capacity;
    int span;
    long exponent;   /* the row is divided by 2^exponent */
    int64_t variant; /* of the LP that it came from, or negative: shared, or stale */
};

/* All zero is an empty pool. */
struct pool {
    struct arith arith;
    const struct problem *lp;
    int64_t family;
    struct pool_row *rows, *parts; /* parts: of the LP's lines, by line and group */
    int row_capacity, part_capacity;
    mpz_t *scratch, *factors; /* by column, and by group */
    struct pool_entry {
        int column;
        mpz_srcptr value;
    } * entries;
    int scratch_count;
};

/* False if memory runs out. */
bool pool_bind(struct pool *pool, const struct problem *lp, struct arith arith);
/* NULL if memory runs out. */
const struct pool_row *pool_row(struct pool *pool, int row);
void pool_clear(struct pool *pool);
