/* Bases, and the tableau that a hinted basis leads to. */
#include "runtime/util/buffer.h"
#include "solver/simplex.h"

#include <math.h>
#include <stdlib.h>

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

bool simplex_start(struct tableau *t, struct pool *pool, const struct basis *basis) {
    const struct problem *lp = pool->lp;
    bool *hinted = calloc((size_t)lp->column_count, sizeof *hinted);
    bool ok = hinted && tableau_start(t, pool, NULL);
    for (int i = 0; ok && i < lp->row_count; i++)
        if (problem_is_equality(lp, i))
            ok = tableau_add(t, i);
    for (int m = 0; ok && m < basis->count; m++) {
        int member = basis->members[m], row = -1 - member;
        if (member >= 0 && member < lp->column_count)
            hinted[member] = true;
        else if (member < 0 && row < lp->row_count && !tableau_holds(t, row))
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
