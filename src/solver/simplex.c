#include "solver/simplex.h"

#include "runtime/util/buffer.h"

#include <math.h>
#include <stdlib.h>

/* A feasibility problem has no objective, so any basis is dual feasible for costs that are made up
 * on the spot. These are the columns' lengths, which asks for the feasible point nearest to the
 * vertex, and takes half the pivots of unit costs. The LP's own columns are cheaper than slacks,
 * which saves a few more. Their random part breaks ties. They only steer, so doubles are enough. */
void simplex_price(struct tableau *t) {
    for (int p = 1; p < t->width; p++) {
        struct variable *v = tableau_nonbasic(t, p);
        size_t index = arith_index(t->arith, p);
        double squares = 1;
        for (int i = 0; v->role != ROLE_FIXED && i < t->height; i++)
            squares += t->lines[i].values[index] * t->lines[i].values[index];
        double discount = t->nonbasic[p] < t->lp->column_count ? 0.25 : 1;
        v->cost = sqrt(squares) * (1 + tableau_random(t) / 4) *
                  (v->role == ROLE_FREE ? 0x1p-10 : discount);
    }
}

/* The ratio test: the position that raises sign * line most cheaply, or 0 if none does. */
static int choose_position(struct tableau *t, int line, int sign) {
    double noise = tableau_entry_noise(t, line), best = 0;
    int entering = 0;
    for (int p = 1; p < t->width; p++) {
        const struct variable *v = tableau_nonbasic(t, p);
        double gain = sign * tableau_at(t, line, p);
        if (v->role == ROLE_FREE)
            gain = fabs(gain);
        if (v->role != ROLE_FIXED && gain > noise && gain > best * v->cost) {
            best = gain / v->cost;
            entering = p;
        }
    }
    return entering;
}

bool simplex_step(struct tableau *t, int line, int sign) {
    int entering = choose_position(t, line, sign);
    if (!entering)
        return false;
    double step = tableau_nonbasic(t, entering)->cost / fabs(tableau_at(t, line, entering));
    for (int p = 1; p < t->width; p++) {
        struct variable *v = tableau_nonbasic(t, p);
        if (v->role == ROLE_NONNEGATIVE)
            v->cost = fmax(v->cost - step * sign * tableau_at(t, line, p), v->cost * 0x1p-30);
    }
    tableau_basic(t, line)->cost = step;
    tableau_pivot(t, line, entering);
    return true;
}

static double violation(const struct tableau *t, int line) {
    enum role role = tableau_basic(t, line)->role;
    double value = tableau_at(t, line, 0);
    return role == ROLE_FREE ? 0 : role == ROLE_FIXED ? fabs(value) : -value;
}

static int needed_sign(const struct tableau *t, int line) {
    return tableau_at(t, line, 0) < 0 ? 1 : -1;
}

/* What a unit of cost buys at each position: t->work by raising the variable, and t->point,
 * negated, by lowering it. */
static void list_weights(struct tableau *t) {
    for (int p = 0; p < t->blocks * LANES; p++) {
        const struct variable *v = p > 0 && p < t->width ? tableau_nonbasic(t, p) : NULL;
        t->work[p] = !v || v->role == ROLE_FIXED ? 0 : 1 / (v->cost + 0x1p-200);
        t->point[p] = v && v->role == ROLE_FREE ? -t->work[p] : 0;
    }
}

/* The line that is dearest to mend, which is its violation over the length of the entries that can
 * reduce it, each per unit of cost. That takes a third fewer pivots than the length of the whole
 * line (steepest edge), and a line that nothing can mend comes first. -1 if none is violated by
 * more than its noise. */
static int choose_line(struct tableau *t) {
    list_weights(t);
    for (;;) {
        int chosen = -1;
        double best = 0;
        for (int i = 0; i < t->height; i++) {
            double amount = violation(t, i);
            if (amount <= 0 || amount <= t->lines[i].noise)
                continue;
            double price =
                amount / sqrt(t->arith->reach(t->arith, t->lines[i].values, needed_sign(t, i),
                                              t->work, t->point, t->blocks));
            if (chosen < 0 || price > best) {
                best = price;
                chosen = i;
            }
        }
        if (chosen < 0 || !(violation(t, chosen) <= tableau_noise(t, chosen)))
            return chosen;
    }
}

static bool is_swamped(struct tableau *t, int line) {
    double noise = tableau_noise(t, line);
    return isinf(noise) || noise > 0x1p-16 * (1 + sqrt(t->lines[line].squares));
}

bool simplex_examines(const struct simplex *s, int row) {
    return !(s->tableau->lp->rows[row].flags & ROW_RARE) || s->watched[row];
}

bool simplex_row_value(double *value, struct tableau *t, int row) {
    const struct pool_row *source = pool_row(t->pool, row);
    if (!source)
        return false;
    /* Doubles are enough unless nearly everything cancels. */
    double gross = 0;
    *value = 0;
    for (const struct term *x = t->terms; x < t->terms + t->term_count; x++) {
        double product = x->column < source->span ? x->value * source->values[x->index] : 0;
        *value += product;
        gross += fabs(product);
    }
    if (fabs(*value) > gross * 0x1p-40)
        return true;
    BLOCK(sum);
    t->arith->dot(t->arith, sum, source->values, t->point, arith_blocks(source->span));
    *value = arith_value(t->arith, sum, 0);
    return true;
}

struct entering {
    double value;
    int row;
};

static int by_value(const void *a, const void *b) {
    double x = ((const struct entering *)a)->value, y = ((const struct entering *)b)->value;
    return (x > y) - (x < y);
}

/* Every line costs time in every pivot, so only the most violated rows are added. */
int simplex_add_rows(struct simplex *s, bool at_vertex) {
    struct tableau *t = s->tableau;
    struct entering *candidates = malloc(((size_t)t->lp->row_count + 1) * sizeof *candidates);
    int count = 0, added = 0, limit = 4 + t->height / 16;
    bool ok = candidates;
    for (int row = 0; ok && row < t->lp->row_count; row++) {
        if (tableau_holds(t, row) || !simplex_examines(s, row))
            continue;
        candidates[count].row = row;
        ok = simplex_row_value(&candidates[count].value, t, row);
        count += ok && candidates[count].value < 0;
    }
    if (count)
        qsort(candidates, (size_t)count, sizeof *candidates, by_value);
    for (int i = 0; ok && i < count && added < limit; i++)
        added += (ok = tableau_add(t, candidates[i].row)) &&
                 (!at_vertex || violation(t, t->height - 1) > tableau_noise(t, t->height - 1));
    free(candidates);
    return ok ? added : -1;
}

static bool is_lacking(const struct variable *v) {
    return v->role != ROLE_FIXED && v->line < 0 && v->position < 0;
}

/* The columns that can mend a line come in long ranges, so it takes the best and a few that are
 * spread over the others. */
bool simplex_add_columns(struct tableau *t, int line) {
    enum { SPREAD = 7 };
    int first = 1, columns[SPREAD + 1] = {0}, count = 1, useful = 0, sign = needed_sign(t, line);
    while (first < t->lp->column_count && !is_lacking(&t->variables[first]))
        first++;
    if (first == t->lp->column_count)
        return false;
    tableau_extend_line(t, line);
    double noise = tableau_entry_noise(t, line), *gains = t->work;
    gains[0] = 0;
    for (int c = first; c < t->lp->column_count; c++) {
        gains[c] = is_lacking(&t->variables[c]) ? -sign * arith_value(t->arith, t->point, c) : 0;
        useful += gains[c] > noise;
        columns[0] = gains[c] > gains[columns[0]] ? c : columns[0];
    }
    for (int c = first, seen = 0; c < t->lp->column_count; c++)
        if (gains[c] > noise && ++seen * SPREAD >= count * useful && c != columns[0] &&
            count <= SPREAD)
            columns[count++] = c;
    tableau_add_columns(t, columns, useful ? count : 0);
    return useful;
}

enum simplex_end simplex_run(struct simplex *s) {
    struct tableau *t = s->tableau;
    /* Far more than any sound run needs: beyond it, rounding errors are making it cycle. */
    long patience = 40L * (t->lp->row_count + t->width);
    for (long pivots = 0, next_pricing = 0;;) {
        /* Fresh costs shorten the path, and ever longer intervals keep it from cycling. */
        if (pivots == next_pricing) {
            simplex_price(t);
            next_pricing += 96 + pivots / 4;
        }
        int line = choose_line(t);
        if (line < 0) {
            tableau_solution_at(t, NULL);
            int added = simplex_add_rows(s, true);
            if (added < 0)
                return SIMPLEX_NO_MEMORY;
            if (added)
                continue;
            for (int i = 0; i < t->height; i++)
                if (t->lines[i].variable < t->lp->column_count && is_swamped(t, i))
                    return SIMPLEX_UNSTABLE;
            return SIMPLEX_FEASIBLE;
        }
        if (is_swamped(t, line) || pivots++ > patience)
            return SIMPLEX_UNSTABLE;
        if (*s->pivots_left <= 0 || (s->cancel && atomic_load(s->cancel)))
            return SIMPLEX_EXHAUSTED;
        s->line = line;
        s->sign = needed_sign(t, line);
        if (simplex_step(t, line, s->sign))
            --*s->pivots_left;
        else if (simplex_add_columns(t, line))
            simplex_price(t);
        else
            return SIMPLEX_INFEASIBLE;
    }
}
