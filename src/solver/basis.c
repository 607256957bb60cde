/* Bases, and the tableau that a hinted basis leads to. */
#include "runtime/util/buffer.h"
#include "solver/simplex.h"

#include <math.h>
#include <stdlib.h>

enum { LARGE_HINT = 100, REACH = 4 };

void basis_clear(struct basis *basis) {
    free(basis->members);
    *basis = (struct basis){0};
}

bool basis_add(struct basis *basis, int member) {
    if (!GROW(basis->members, basis->capacity, basis->count + 1))
        return false;
    basis->members[basis->count++] = member;
    return true;
}

bool basis_copy(struct basis *to, const struct basis *from) {
    if (!GROW(to->members, to->capacity, from->count))
        return false;
    to->culprit = from->culprit;
    for (to->count = 0; to->count < from->count; to->count++)
        to->members[to->count] = from->members[to->count];
    return true;
}

bool basis_of_tableau(struct basis *basis, const struct tableau *t) {
    bool ok = true;
    basis->count = basis->culprit = 0;
    for (int c = 1; c < t->lp->column_count; c++)
        if (t->variables[c].line >= 0)
            ok = ok && basis_add(basis, c);
    for (int i = 0; i < t->lp->row_count; i++)
        if (tableau_slack(t, i)->position >= 0)
            ok = ok && basis_add(basis, -1 - i);
    return ok;
}

/* Makes the line's slack nonbasic, in exchange for the hinted column with the largest entry.
 * However small that is beside the other columns', it is taken: each row left out costs dozens of
 * pivots. */
static void make_tight(struct tableau *t, int line, const bool *hinted) {
    int best[2] = {0, 0}; /* among the other columns, and among the hinted ones */
    double size[2] = {0, 0};
    for (int p = 1; p < t->width; p++) {
        int column = t->nonbasic[p];
        if (column >= t->lp->column_count)
            continue;
        double entry = fabs(tableau_at(t, line, p));
        if (entry > size[hinted[column]]) {
            size[hinted[column]] = entry;
            best[hinted[column]] = p;
        }
    }
    /* Measuring the noise is worth it only where the line may depend on the earlier ones. */
    bool ample = size[1] > ldexp(1 + sqrt(t->lines[line].squares), -t->arith->bits / 4);
    double floor = ample ? 0 : 0x1p12 * tableau_entry_noise(t, line);
    if (size[1] > floor)
        tableau_pivot(t, line, best[1]);
    else if (tableau_basic(t, line)->role == ROLE_FIXED && size[0] > floor)
        tableau_pivot(t, line, best[0]);
}

static bool add_equalities(struct tableau *t) {
    for (int i = 0; i < t->lp->row_count; i++)
        if (problem_is_equality(t->lp, i) && !tableau_holds(t, i) && !tableau_add(t, i))
            return false;
    return true;
}

bool simplex_go_on(struct tableau *t, int former_rows) {
    for (int c = 1; c < t->lp->column_count; c++)
        if (t->variables[c].role == ROLE_FIXED && t->lp->columns[c].kind != COLUMN_ZERO)
            tableau_add_columns(t, &c, 1);
    return tableau_extend(t, former_rows) && add_equalities(t);
}

/* The basic weights of a long LP lie in a few ranges, which move little from one LP to the next. So
 * its tableau starts with the columns near them only. */
bool simplex_start(struct tableau *t, struct pool *pool, const struct basis *basis) {
    const struct problem *lp = pool->lp;
    int columns = lp->column_count;
    bool *hinted = calloc(2 * (size_t)columns, sizeof *hinted);
    if (!hinted)
        return false;
    bool *near = lp->by_weight && basis->count >= LARGE_HINT ? hinted + columns : NULL;
    for (int m = 0; m < basis->count; m++) {
        int column = basis->members[m];
        if (column < 0 || column >= columns)
            continue;
        hinted[column] = true;
        for (int c = max_int(0, column - REACH); near && c <= column + REACH && c < columns; c++)
            near[c] = true;
    }
    bool ok = tableau_start(t, pool, near) && add_equalities(t);
    for (int m = 0; ok && m < basis->count; m++) {
        int row = -1 - basis->members[m];
        if (row >= 0 && row < lp->row_count && !tableau_holds(t, row))
            ok = tableau_add(t, row);
    }
    for (int line = 0; ok && line < t->height; line++)
        make_tight(t, line, hinted);
    if (ok && basis->culprit && basis->culprit <= lp->row_count &&
        !tableau_holds(t, basis->culprit - 1))
        ok = tableau_add(t, basis->culprit - 1);
    free(hinted);
    return ok;
}
