#include "solve/pool.h"

#include "base/buffer.h"
#include "model/krawtchouk.h"

#include <stdlib.h>

enum { SHARED = -1, STALE = -2 };

void pool_clear(struct pool *pool) {
    for (int i = 0; i < pool->row_capacity; i++)
        free(pool->rows[i].values);
    free(pool->rows);
    integers_free(pool->scratch, pool->scratch_count);
    free(pool->entries);
    *pool = (struct pool){0};
}

bool pool_bind(struct pool *pool, const struct lp *lp, struct arith arith) {
    if (pool->family != lp->family || pool->arith.words != arith.words)
        for (int i = 0; i < pool->row_capacity; i++)
            pool->rows[i].variant = STALE;
    pool->arith = arith;
    pool->lp = lp;
    pool->family = lp->family;
    if (lp->column_count > pool->scratch_count) {
        integers_free(pool->scratch, pool->scratch_count);
        free(pool->entries);
        pool->scratch = integers_new(lp->column_count);
        pool->entries = malloc((size_t)lp->column_count * sizeof(mpz_srcptr));
        pool->scratch_count = pool->scratch && pool->entries ? lp->column_count : 0;
    }
    return pool->scratch_count && GROW(pool->rows, pool->row_capacity, lp->row_count);
}

const struct pool_row *pool_row(struct pool *pool, int row) {
    const struct lp *lp = pool->lp;
    struct pool_row *out = &pool->rows[row];
    int64_t variant = lp->rows[row].flags & ROW_SHARED ? SHARED : lp->variant;
    if (out->values && out->variant == variant)
        return out;

    int span = lp->rows[row].span;
    size_t size = arith_size(&pool->arith, span);
    if (size > out->capacity) {
        free(out->values);
        out->values = arith_new(&pool->arith, span);
        out->capacity = out->values ? size : 0;
    }
    if (!out->values)
        return NULL;
    memset(out->values, 0, size * sizeof(double));
    out->span = span;
    out->variant = variant;
    out->exponent = 0;
    for (int c = 0; c < span; c++) {
        mpz_srcptr entry = pool->entries[c] = lp_entry(pool->scratch[c], lp, row, c);
        if (mpz_sgn(entry) == 0)
            continue;
        long bits = bit_length(entry) + lp->columns[c].log_size;
        if (bits > out->exponent)
            out->exponent = bits;
    }
    for (int c = 0; c < span; c++)
        if (mpz_sgn(pool->entries[c]))
            pool->arith.set(&pool->arith, out->values, c, pool->entries[c],
                            lp->columns[c].log_size - out->exponent);
    return out;
}
