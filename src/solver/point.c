#include "solver/point.h"

enum { REFINEMENTS = 2 };

/* to[i] += factor from[0] */
static void add_number(const struct arith *a, double *to, int i, double factor,
                       const double *from) {
    BLOCK(sum);
    BLOCK(scalar);
    memset(sum, 0, arith_size(a, 1) * sizeof(double));
    arith_copy(a, sum, 0, to, i);
    arith_set_double(a, scalar, 0, factor);
    a->axpy(a, sum, scalar, 0, from, 1);
    arith_copy(a, to, i, sum, 0);
}

/* Adds to each basic column what the changes in t->work make of it. */
static void follow_nonbasic(struct tableau *t) {
    const struct arith *a = t->arith;
    BLOCK(change);
    memset(change, 0, arith_size(a, 1) * sizeof(double));
    for (int i = 0; i < t->height; i++) {
        if (t->lines[i].variable >= t->lp->column_count || tableau_basic(t, i)->role == ROLE_FIXED)
            continue;
        a->dot(a, change, t->lines[i].values, t->work, t->blocks);
        add_number(a, t->point, t->lines[i].variable, 1, change);
    }
}

static bool evaluate(double *sum, struct tableau *t, int row) {
    const struct pool_row *source = pool_row(t->pool, row);
    memset(sum, 0, arith_size(t->arith, 1) * sizeof(double));
    if (source)
        t->arith->dot(t->arith, sum, source->values, t->point, arith_blocks(source->span));
    return source;
}

bool point_move(struct tableau *t, double step) {
    const struct arith *a = t->arith;
    BLOCK(value);
    memset(t->point, 0, arith_size(a, t->lp->column_count) * sizeof(double));
    for (int round = 0; round <= (a->words > 2 ? REFINEMENTS : 0); round++) {
        memset(t->work, 0, arith_size(a, t->width) * sizeof(double));
        for (int p = 0; p < t->width; p++) {
            int row = t->nonbasic[p] - t->lp->column_count;
            double wanted = p ? step * tableau_nonbasic(t, p)->lift : 1;
            if (round && row < 0)
                continue;
            arith_set_double(a, t->work, p, wanted);
            if (row < 0)
                arith_set_double(a, t->point, t->nonbasic[p], wanted);
            if (round && !evaluate(value, t, row))
                return false;
            if (round)
                add_number(a, t->work, p, -1, value);
        }
        follow_nonbasic(t);
    }
    return true;
}

double point_value(struct tableau *t, int variable) {
    BLOCK(value);
    if (variable < t->lp->column_count)
        return arith_value(t->arith, t->point, variable);
    return evaluate(value, t, variable - t->lp->column_count) ? arith_value(t->arith, value, 0) : 0;
}
