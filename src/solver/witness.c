/* Feasible points. A vertex has numbers as long as a determinant of its basis, so the short way is
 * to step off every tight inequality that allows it, round the point there, and solve exactly only
 * for the equations that remain. */
#include "runtime/util/buffer.h"
#include "solver/certify.h"
#include "solver/point.h"

#include <math.h>
#include <stdlib.h>

#define LARGEST_MOVE 0x1p-24 /* of a column */

/* Sets the minor's columns of the point so that the minor's rows are exactly zero. */
static bool complete(struct certificate *out, const struct minor *minor) {
    mpz_t *x = out->values, *right = integers_new(minor->size + 1);
    if (!right)
        return false;
    mpz_ptr scratch = right[minor->size];
    for (int i = 0; i < minor->size; i++)
        mpz_set_ui(x[minor->columns[i]], 0);
    for (int i = 0; i < minor->size; i++)
        for (int c = 0; c < out->count; c++)
            if (mpz_sgn(x[c]))
                mpz_submul(right[i], problem_entry(scratch, minor->lp, minor->rows[i], c), x[c]);
    bool solved = minor_solve(right, scratch, minor, false);
    if (solved) {
        for (int c = 0; c < out->count; c++)
            if (mpz_sgn(x[c]))
                mpz_mul(x[c], x[c], scratch);
        for (int i = 0; i < minor->size; i++)
            mpz_swap(x[minor->columns[i]], right[i]);
        certificate_reduce(out);
    }
    integers_free(right, minor->size + 1);
    return solved;
}

static bool complete_from(struct certificate *out, const struct tableau *t) {
    struct minor minor;
    bool ok = minor_of_tableau(&minor, t) && complete(out, &minor);
    minor_clear(&minor);
    return ok;
}

bool witness_exact(struct certificate *out, const struct minor *basis) {
    if (!certificate_reset(out, CERTIFICATE_WITNESS, basis->lp->plain))
        return false;
    mpz_set_ui(out->values[0], 1);
    return complete(out, basis);
}

bool witness_rough(struct certificate *out, struct tableau *t) {
    if (!certificate_reset(out, CERTIFICATE_WITNESS, t->lp->plain))
        return false;
    mpz_setbit(out->values[0], (mp_bitcnt_t)t->arith->bits);
    for (int i = 0; i < t->height; i++) {
        int c = t->lines[i].variable;
        if (c >= t->lp->column_count)
            continue;
        if (tableau_noise(t, i) > power_of_two(-t->arith->bits / 4))
            return false;
        if (tableau_at(t, i, 0) > 0)
            t->arith->get(t->arith, out->values[c], t->lines[i].values, 0,
                          t->arith->bits + t->lp->columns[c].log_size);
    }
    return true;
}

/* Copies the lifts to t->work, as plain doubles by position. */
static void list_lifts(struct tableau *t) {
    for (int p = 0; p < t->blocks * LANES; p++)
        t->work[p] = p > 0 && p < t->width ? tableau_nonbasic(t, p)->lift : 0;
}

/* How fast the line's variable grows when each nonbasic variable grows at the rate in t->work.
 * Entries up to `noise` are ignored. */
static double slope(const struct tableau *t, int line, double noise) {
    double net = 0;
    for (int p = 1; p < t->width; p++) {
        double entry = tableau_at(t, line, p);
        net += fabs(entry) > noise ? entry * t->work[p] : 0;
    }
    return net;
}

static bool is_outside(const struct simplex *s, int variable) {
    int row = variable - s->tableau->lp->column_count;
    return row >= 0 && !tableau_holds(s->tableau, row) && simplex_examines(s, row);
}

/* Some pairs of rows leave a gap that is below the tableau's noise, but far above that of a refined
 * vertex. */
static bool measure_vertex(struct simplex *s) {
    struct tableau *t = s->tableau;
    if (!point_move(t, 0))
        return false;
    for (int v = 0; v < t->lp->column_count + t->lp->row_count; v++) {
        int line = t->variables[v].line;
        double value = line >= 0 || is_outside(s, v) ? point_value(t, v) : 0;
        double noise = line < 0               ? 0
                       : t->arith->words <= 2 ? 16 * tableau_noise(t, line)
                                              : ldexp(1 + sqrt(t->lines[line].squares),
                                                      14 - min_int(t->arith->bits, 1000));
        t->variables[v].at_vertex = value > noise ? value : 0;
    }
    return true;
}

/* Whether the line is a row that has no entry on any column that will be positive. */
static bool stays_zero(struct tableau *t, int line) {
    int row = t->lines[line].variable - t->lp->column_count;
    const struct pool_row *source = row < 0 ? NULL : pool_row(t->pool, row);
    for (int c = 0; source && c < source->span; c++)
        if ((c == 0 || t->variables[c].line >= 0 || t->variables[c].lift > 0) &&
            arith_value(t->arith, source->values, c) != 0)
            return false;
    return source;
}

static void pin(struct variable *v) {
    v->role = ROLE_FIXED;
    v->lift = 0;
}

/* Gives the line's variable a lift, or pins it if it is zero throughout. */
static void assign_lift(struct tableau *t, int line) {
    double largest = 0;
    for (int p = 1; p < t->width; p++)
        if (tableau_nonbasic(t, p)->role != ROLE_FIXED)
            largest = fmax(largest, fabs(tableau_at(t, line, p)));
    tableau_basic(t, line)->lift = largest * (1 + tableau_random(t)) / 64;
    if (largest <= tableau_entry_noise(t, line))
        pin(tableau_basic(t, line));
}

/* Does so for the lines that are zero at the vertex and need one. Returns whether there were any.
 */
static bool assign_lifts(struct tableau *t) {
    bool any = false;
    for (int i = 0; i < t->height; i++) {
        const struct variable *v = tableau_basic(t, i);
        if (v->role != ROLE_NONNEGATIVE || v->at_vertex > 0 || v->lift > 0 || stays_zero(t, i))
            continue;
        assign_lift(t, i);
        any = true;
    }
    return any;
}

/* Brings in the examined rows that are tight. Sets *room to the least slack of the others. */
static bool add_tight_rows(struct simplex *s, double *room) {
    struct tableau *t = s->tableau;
    double noise = 0;
    tableau_solution_at(t, NULL);
    for (int i = 0; i < t->height; i++)
        if (t->lines[i].variable < t->lp->column_count)
            noise += tableau_noise(t, i);
    /* With more noise, hundreds of rows would look tight, and be solved for exactly. */
    if (t->arith->words > 2 && !(noise < 0x1p-8))
        return false;
    *room = 1;
    for (int row = 0; row < t->lp->row_count; row++) {
        double value;
        if (tableau_holds(t, row) || !simplex_examines(s, row))
            continue;
        if (!simplex_row_value(&value, t, row))
            return false;
        if (value > 0x1p16 * noise)
            *room = fmin(*room, value);
        else if (!tableau_add(t, row))
            return false;
    }
    return true;
}

/* As slope, from leading words alone, and without measuring noise. */
static double rough_slope(const struct tableau *t, int line) {
    const double *values = t->lines[line].values;
    double net[LANES] = {0};
    ptrdiff_t stride = (ptrdiff_t)t->arith->words * LANES;
    for (ptrdiff_t b = 0; b < t->blocks; b++)
        for (int lane = 0; lane < LANES; lane++)
            net[lane] += values[b * stride + lane] * t->work[b * LANES + lane];
    for (int lane = 1; lane < LANES; lane++)
        net[0] += net[lane];
    return net[0];
}

static double shortfall(struct tableau *t, int line, bool rough) {
    double rate = rough ? rough_slope(t, line) : slope(t, line, tableau_entry_noise(t, line));
    return (tableau_basic(t, line)->lift / 2 - rate) / sqrt(1 + t->lines[line].squares);
}

/* The line that falls farthest short of its lift, or -1. */
static int slowest_line(struct tableau *t, bool rough) {
    int line = -1;
    double worst = 0;
    for (int i = 0; i < t->height; i++) {
        double amount = tableau_basic(t, i)->lift == 0 ? 0 : shortfall(t, i, rough);
        if (amount > worst) {
            worst = amount;
            line = i;
        }
    }
    return line;
}

/* Looks for a direction in which every variable with a lift grows at least at that rate. This is
 * the dual simplex method again, on the lines that are zero at the vertex. Where it proves that a
 * set of variables cannot grow, they are zero on the whole region, and are pinned. */
static bool find_direction(struct tableau *t) {
    for (int p = 1; p < t->width; p++)
        if (t->nonbasic[p] >= t->lp->column_count && tableau_nonbasic(t, p)->role != ROLE_FIXED)
            tableau_nonbasic(t, p)->lift = 1 + tableau_random(t);
    assign_lifts(t);
    simplex_price(t);

    for (int steps = 0; steps < 4 * (t->height + t->width); steps++) {
        list_lifts(t);
        int line = slowest_line(t, true);
        if (line < 0 || shortfall(t, line, false) <= 0)
            line = slowest_line(t, false);
        if (line < 0 && assign_lifts(t))
            continue;
        if (line < 0)
            return true;
        if (t->arith->words > 2 && t->largest > power_of_two(3 * t->arith->bits / 2))
            return false; /* it has pivoted on noise */
        if (simplex_step(t, line, 1)) {
            if (tableau_basic(t, line)->lift == 0 && tableau_basic(t, line)->role != ROLE_FREE)
                assign_lift(t, line);
            continue;
        }
        for (int p = 1; p < t->width; p++)
            if (tableau_at(t, line, p) < -tableau_entry_noise(t, line))
                pin(tableau_nonbasic(t, p));
        pin(tableau_basic(t, line));
    }
    return false;
}

/* How far to move along the direction, so that every variable that is positive stays so. A small
 * step also makes it unlikely that a row that was not examined is crossed. */
static double step_length(struct tableau *t) {
    double step = 1;
    list_lifts(t);
    for (int i = 0; i < t->height; i++) {
        const struct variable *v = tableau_basic(t, i);
        double rate = slope(t, i, 0);
        if (t->lines[i].variable < t->lp->column_count)
            step = fmin(step, LARGEST_MOVE / fabs(rate));
        if (v->role == ROLE_NONNEGATIVE && v->at_vertex > 0 && rate < 0)
            step = fmin(step, v->at_vertex / -rate);
    }
    return step * 0x1p-6;
}

/* Chooses the columns that the equations will determine, by pivoting them into `spare`. Returns
 * how much an error in the other columns can grow on its way into these, or 0 on failure. */
static double choose_dependent_columns(struct tableau *spare, const struct tableau *t) {
    const struct problem *lp = t->lp;
    bool *allowed = calloc((size_t)lp->column_count, sizeof *allowed);
    for (int c = 1; allowed && c < lp->column_count; c++)
        allowed[c] = t->variables[c].line >= 0 && t->variables[c].role != ROLE_FIXED;
    bool ok = allowed && tableau_start(spare, t->pool, allowed);
    free(allowed);
    for (int row = 0; ok && row < lp->row_count; row++)
        if (tableau_slack(t, row)->position >= 0 && tableau_slack(t, row)->lift == 0)
            ok = tableau_add(spare, row);
    double growth = 1;
    for (int i = 0; ok && i < spare->height; i++) {
        int best = 0;
        double size = tableau_noise(spare, i);
        for (int p = 1; p < spare->width; p++)
            if (spare->nonbasic[p] < lp->column_count && fabs(tableau_at(spare, i, p)) > size) {
                size = fabs(tableau_at(spare, i, p));
                best = p;
            }
        if (best)
            tableau_pivot(spare, i, best);
    }
    for (int i = 0; ok && i < spare->height; i++)
        for (int p = 1; p < spare->width; p++)
            if (spare->nonbasic[p] < lp->column_count)
                growth += fabs(tableau_at(spare, i, p));
    return ok ? growth : 0;
}

/* Moves t->point along the direction, and less far if the rows outside the tableau need that.
 * Returns the least slack that this leaves, or 0. */
static double take_step(struct simplex *s) {
    struct tableau *t = s->tableau;
    double step = step_length(t), share = 1, least = 1;
    if (!point_move(t, step))
        return 0;
    for (int v = 0; v < t->lp->column_count + t->lp->row_count; v++) {
        double before = t->variables[v].at_vertex,
               loss = before > 0 && is_outside(s, v) ? before - point_value(t, v) : 0;
        share = loss > before / 32 ? fmin(share, before / 64 / loss) : share;
    }
    if (share < 1 && !point_move(t, step *= share))
        return 0;
    for (const struct variable *v = t->variables;
         v < t->variables + t->lp->column_count + t->lp->row_count; v++)
        if (v->role == ROLE_NONNEGATIVE && (v->lift > 0 || v->at_vertex > 0))
            least = fmin(least, (v->at_vertex + step * v->lift) / 2);
    return fmin(least, step);
}

bool witness_rounded(struct certificate *out, struct simplex *s, struct tableau *spare) {
    struct tableau *t = s->tableau;
    const struct problem *lp = t->lp;
    double room;
    if (!certificate_reset(out, CERTIFICATE_WITNESS, lp->plain) || !add_tight_rows(s, &room) ||
        !measure_vertex(s) || !find_direction(t))
        return false;
    double margin = fmin(take_step(s), room / 2);
    if (t->arith->words > 2 && !(margin > power_of_two(-t->arith->bits)))
        return false;
    double growth = choose_dependent_columns(spare, t);
    double grid = margin / (growth * t->width * 16);
    if (!isfinite(grid) || grid <= 0)
        return false;

    /* Column c is rounded to a multiple of grid 2^log_size, over one power of two. */
    long bits = 1 - ilogb(grid), denominator = 0;
    for (int c = 1; c < lp->column_count; c++)
        if (arith_value(t->arith, t->point, c) != 0 && bits - lp->columns[c].log_size > denominator)
            denominator = bits - lp->columns[c].log_size;
    mpz_setbit(out->values[0], (mp_bitcnt_t)denominator);
    for (int c = 1; c < lp->column_count; c++)
        if (arith_value(t->arith, t->point, c) != 0)
            t->arith->get(t->arith, out->values[c], t->point, c,
                          denominator + lp->columns[c].log_size);
    return complete_from(out, spare);
}
