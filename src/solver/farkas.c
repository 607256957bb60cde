/* Farkas certificates. The infeasible line reads  v = b + sum_p T_p N_p,  with sign * b < 0 and no
 * sign * T_p positive where N_p may grow. So the multiplier is `sign` for the row whose slack is v,
 * if there is one, and -sign * T_p for each row whose slack is N_p. */
#include "runtime/util/buffer.h"
#include "solver/certify.h"
#include "solver/quick.h"

#include <math.h>
#include <stdlib.h>

bool farkas_exact(struct certificate *out, const struct simplex *s) {
    const struct tableau *t = s->tableau;
    const struct problem *lp = t->lp;
    int variable = t->lines[s->line].variable, row = variable - lp->column_count;
    struct minor minor;
    if (!certificate_reset(out, CERTIFICATE_FARKAS, lp->plain) || !minor_of_tableau(&minor, t))
        return false;
    mpz_t *y = integers_new(minor.size + 1);
    bool ok = y != NULL;
    if (ok) {
        /* The combination vanishes on every basic column other than v. */
        mpz_ptr denominator = y[minor.size];
        for (int j = 0; j < minor.size; j++)
            if (row >= 0)
                mpz_mul_si(y[j], problem_entry(y[j], lp, row, minor.columns[j]), -s->sign);
            else
                mpz_set_si(y[j], minor.columns[j] == variable ? -s->sign : 0);
        ok = minor_solve(y, denominator, &minor, true);
        for (int i = 0; ok && i < minor.size; i++)
            mpz_swap(out->values[minor.rows[i]], y[i]);
        if (ok && row >= 0)
            mpz_mul_si(out->values[row], denominator, s->sign);
        certificate_reduce(out);
    }
    integers_free(y, minor.size + 1);
    minor_clear(&minor);
    return ok;
}

struct rounding {
    struct certificate *out;
    struct tableau *t;
    long unit;   /* a scaled multiplier of 1 is the integer 2^(unit - the row's exponent) */
    mpz_t *sums; /* by column: the exact combination */
    mpz_t term, scratch;
};

/* Subtracts sign * line[p] from the multiplier of each tight row, ignoring entries up to `noise`.
 */
static void subtract_line(struct rounding *r, const double *line, int sign, double noise) {
    const struct tableau *t = r->t;
    for (int p = 1; p < t->width; p++) {
        int row = t->nonbasic[p] - t->lp->column_count;
        if (row < 0 || fabs(arith_value(t->arith, line, p)) <= noise)
            continue;
        mpz_ptr y = r->out->values[row];
        t->arith->get(t->arith, r->term, line, p, r->unit - t->pool->rows[row].exponent);
        mpz_mul_si(r->term, r->term, sign);
        mpz_sub(y, y, r->term);
        if (!problem_is_equality(t->lp, row) && mpz_sgn(y) < 0)
            mpz_set_ui(y, 0);
    }
}

/* One round of iterative refinement: cancels what the combination leaves on the basic columns. */
static void refine(struct rounding *r, int skipped_line) {
    struct tableau *t = r->t;
    const struct arith *a = t->arith;
    memset(t->work, 0, arith_size(a, t->width) * sizeof(double));
    for (int i = 0; i < t->height; i++) {
        int c = t->lines[i].variable;
        if (c >= t->lp->column_count || i == skipped_line)
            continue;
        a->set(a, t->point, c, r->sums[c], t->lp->columns[c].log_size - r->unit);
        a->axpy(a, t->work, t->point, c, t->lines[i].values, t->blocks);
    }
    subtract_line(r, t->work, 1, 0);
}

/* Whether the constant term stays negative once enough of each bounding row is subtracted to leave
 * no positive coefficient on its columns. With `apply`, subtracts that from the multipliers. */
static bool absorb(struct rounding *r, bool apply) {
    const struct problem *lp = r->t->lp;
    mpz_t constant;
    mpz_init_set(constant, r->sums[0]);
    for (int row = 0; row < lp->row_count; row++) {
        if (!(lp->rows[row].flags & ROW_BOUNDING))
            continue;
        mpz_set_ui(r->term, 0);
        for (int c = 1; c < lp->rows[row].span; c++)
            if (mpz_cmp(r->sums[c], r->term) > 0 && mpz_sgn(problem_entry(r->scratch, lp, row, c)))
                mpz_set(r->term, r->sums[c]);
        mpz_submul(constant, r->term, problem_entry(r->scratch, lp, row, 0));
        if (apply)
            mpz_sub(r->out->values[row], r->out->values[row], r->term);
    }
    bool negative = mpz_sgn(constant) < 0;
    mpz_clear(constant);
    return negative;
}

/* Enough bits that the rounding of the multipliers, once absorbed, leaves the contradiction. */
static long choose_unit(const struct simplex *s) {
    const struct tableau *t = s->tableau;
    long exponent = 0, mass = 0;
    for (int row = 0; row < t->lp->row_count; row++) {
        const struct variable *slack = tableau_slack(t, row);
        bool used = slack->position >= 0 || slack->line == s->line;
        if (used && t->pool->rows[row].exponent > exponent)
            exponent = t->pool->rows[row].exponent;
        if ((t->lp->rows[row].flags & ROW_BOUNDING) && t->pool->rows[row].exponent > mass)
            mass = t->pool->rows[row].exponent;
    }
    return exponent + mass + 12 + max_int(0, -ilogb(tableau_at(t, s->line, 0)));
}

bool farkas_balance(struct certificate *out, const struct problem *lp) {
    mpz_t *sums = integers_new(lp->column_count + 1);
    if (!sums)
        return false;
    mpz_ptr scratch = sums[lp->column_count];
    quick_combine(sums, lp, out);
    for (int row = 0; row < lp->row_count; row++) {
        mpz_srcptr largest = NULL;
        for (int c = 1; (lp->rows[row].flags & ROW_BOUNDING) && c < lp->rows[row].span; c++)
            if (lp->columns[c].kind != COLUMN_ZERO && (!largest || mpz_cmp(sums[c], largest) > 0) &&
                mpz_sgn(problem_entry(scratch, lp, row, c)))
                largest = sums[c];
        /* A merged column has the entry 2, so adding to the row could make it positive. */
        if (!largest || (lp->merged && mpz_sgn(largest) < 0))
            continue;
        mpz_submul(sums[0], largest, problem_entry(scratch, lp, row, 0));
        mpz_sub(out->values[row], out->values[row], largest);
    }
    bool negative = mpz_sgn(sums[0]) < 0;
    integers_free(sums, lp->column_count + 1);
    return negative;
}

bool farkas_can_round(const struct problem *lp) {
    for (int c = 0; c < lp->column_count; c++)
        if (lp->columns[c].kind == COLUMN_FREE)
            return false;
    return true;
}

bool farkas_rounded(struct certificate *out, const struct simplex *s) {
    enum { REFINEMENTS = 4 };
    struct tableau *t = s->tableau;
    const struct problem *lp = t->lp;
    if (!certificate_reset(out, CERTIFICATE_FARKAS, lp->plain))
        return false;
    struct rounding r = {
        .out = out, .t = t, .unit = choose_unit(s), .sums = integers_new(lp->column_count)};
    if (!r.sums)
        return false;
    mpz_inits(r.term, r.scratch, NULL);

    int row = t->lines[s->line].variable - lp->column_count;
    if (row >= 0) {
        mpz_set_si(out->values[row], s->sign);
        shift_rounded(out->values[row], r.unit - t->pool->rows[row].exponent);
    }
    subtract_line(&r, t->lines[s->line].values, s->sign, tableau_entry_noise(t, s->line));
    bool found = false;
    for (int round = 0; !found && round <= REFINEMENTS; round++) {
        if (round)
            refine(&r, s->line);
        quick_combine(r.sums, lp, out);
        found = absorb(&r, false) && absorb(&r, true);
    }
    certificate_reduce(out);
    mpz_clears(r.term, r.scratch, NULL);
    integers_free(r.sums, lp->column_count);
    return found;
}
