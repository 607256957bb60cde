#include "solver/quick.h"

#include <stdlib.h>

/* What a dense row has in column 0 or `line` beyond its dense part, before columns are merged. */
static mpz_srcptr excess(mpz_ptr out, const struct problem *p, int row, int column) {
    const struct lp_row *plain = &p->plain->rows[row];
    const struct dense *dense = &p->rows[row].dense;
    mpz_set_ui(out, 0);
    plain->add_entry(out, p->plain->instance, plain->label.at, column);
    mpz_submul(out, problem_factor(p, dense, problem_group(p, column)),
               problem_line(p, dense->line, column));
    return out;
}

static bool has_right_signs(const struct problem *p, mpz_t *x) {
    for (int c = 1; c < p->column_count; c++)
        if (p->columns[c].kind == COLUMN_ZERO
                ? mpz_sgn(x[c]) != 0
                : p->columns[c].kind != COLUMN_FREE && mpz_sgn(x[c]) < 0)
            return false;
    return mpz_sgn(x[0]) > 0;
}

/* A point, made ready for evaluating rows at it. */
struct evaluator {
    const struct problem *p;
    mpz_srcptr *at;  /* the coordinates, with merged columns apart again */
    int *support;    /* the columns where they are not zero, ascending */
    int used, lined; /* how many those are, and how many of them the lines have */
    mpz_t *sums;     /* [line][group]: the line times the point, over the columns of that group */
    mpz_t scratch, value;
};

static void evaluator_fill(struct evaluator *e, mpz_t *x) {
    const struct problem *p = e->p;
    for (int c = 0; c < p->column_count; c++) {
        if (!e->at[c])
            e->at[c] = x[c];
        for (int twin = p->columns[c].twin; twin; twin = p->columns[twin].twin)
            e->at[twin] = e->at[c];
        if (mpz_sgn(e->at[c])) {
            e->support[e->used++] = c;
            e->lined += c < p->line_width;
        }
    }
    for (int line = 1; line < p->line_width; line++) {
        int mirror = p->line_width - 1 - line;
        bool known = p->mirrored && mirror >= 1 && mirror < line;
        mpz_t *sums = &e->sums[(ptrdiff_t)line * MAX_GROUPS];
        for (int r = known ? p->period : 0; r <= p->period; r++)
            mpz_set_ui(sums[r], 0);
        for (int r = 0; known && r < p->period; r++)
            mpz_mul_si(sums[r], e->sums[mirror * MAX_GROUPS + r], r % 2 ? -1 : 1);
        for (const int *c = e->support + (known ? e->lined : 0); c < e->support + e->used; c++)
            mpz_addmul(sums[problem_group(p, *c)], problem_line(p, line, *c), e->at[*c]);
    }
}

static int row_sign(struct evaluator *e, int row) {
    const struct problem *p = e->p;
    const struct lp_row *plain = &p->plain->rows[row];
    const struct dense *dense = &p->rows[row].dense;
    mpz_set_ui(e->value, 0);
    for (int r = 0; dense->line && r <= p->period; r++)
        mpz_addmul(e->value, problem_factor(p, dense, r), e->sums[dense->line * MAX_GROUPS + r]);
    if (dense->factors) {
        mpz_addmul(e->value, excess(e->scratch, p, row, 0), e->at[0]);
        if (mpz_sgn(e->at[dense->line]))
            mpz_addmul(e->value, excess(e->scratch, p, row, dense->line), e->at[dense->line]);
    }
    for (int i = 0; !dense->line && i < e->used; i++) {
        mpz_set_ui(e->scratch, 0);
        plain->add_entry(e->scratch, p->plain->instance, plain->label.at, e->support[i]);
        if (mpz_sgn(e->scratch))
            mpz_addmul(e->value, e->scratch, e->at[e->support[i]]);
    }
    return mpz_sgn(e->value);
}

static bool check_witness(const struct problem *p, mpz_t *x, bool *violated) {
    struct evaluator e = {.p = p,
                          .at = calloc((size_t)p->column_count, sizeof(mpz_srcptr)),
                          .support = calloc((size_t)p->column_count, sizeof *e.support),
                          .sums = p->scratch};
    bool valid = e.at && e.support && has_right_signs(p, x);
    mpz_inits(e.scratch, e.value, NULL);
    if (valid) {
        evaluator_fill(&e, x);
        for (int i = 0; i < p->row_count; i++) {
            int sign = row_sign(&e, i);
            bool broken = sign < 0 || (sign > 0 && problem_is_equality(p, i));
            valid &= !broken;
            if (violated)
                violated[i] = broken;
        }
    }
    mpz_clears(e.scratch, e.value, NULL);
    free(e.support);
    free(e.at);
    return valid;
}

/* Adds the weight of its group times the line's entry to each sum, and zeroes the weights. */
static void add_line(mpz_t *sums, const struct problem *p, int line, mpz_t *weights) {
    for (int c = 0; c < p->column_count; c++) {
        if (p->columns[c].kind == COLUMN_ZERO)
            continue;
        mpz_addmul(sums[c], weights[problem_group(p, c)], problem_line(p, line, c));
        for (int twin = p->columns[c].twin; twin; twin = p->columns[twin].twin)
            mpz_addmul(sums[c], weights[problem_group(p, twin)], problem_line(p, line, twin));
    }
    for (int r = 0; r <= p->period; r++)
        mpz_set_ui(weights[r], 0);
}

/* The column that stands for this one. */
static int keeper_of(const struct problem *p, int column) {
    for (int c = 0; p->merged && c < column; c++)
        for (int twin = p->columns[c].twin; twin; twin = p->columns[twin].twin)
            if (twin == column)
                return c;
    return column;
}

/* Adds the multiple of all of the row but its dense part. */
static void add_rest(mpz_t *sums, const struct problem *p, int row, mpz_srcptr multiplier,
                     mpz_ptr scratch) {
    const struct dense *dense = &p->rows[row].dense;
    if (dense->factors) {
        int keeper = keeper_of(p, dense->line);
        mpz_addmul(sums[0], excess(scratch, p, row, 0), multiplier);
        if (p->columns[keeper].kind != COLUMN_ZERO)
            mpz_addmul(sums[keeper], excess(scratch, p, row, dense->line), multiplier);
    }
    for (int c = 0; !dense->line && c < p->rows[row].span; c++)
        if (p->columns[c].kind != COLUMN_ZERO)
            mpz_addmul(sums[c], problem_entry(scratch, p, row, c), multiplier);
}

void quick_combine(mpz_t *sums, const struct problem *p, const struct certificate *farkas) {
    /* Neighbouring rows that share a line are added up before the line is. */
    mpz_t weights[MAX_GROUPS], scratch;
    int line = 0;
    mpz_init(scratch);
    for (int r = 0; r < MAX_GROUPS; r++)
        mpz_init(weights[r]);
    for (int c = 0; c < p->column_count; c++)
        mpz_set_ui(sums[c], 0);
    for (int i = 0; i < p->row_count; i++) {
        const struct dense *dense = &p->rows[i].dense;
        if (mpz_sgn(farkas->values[i]) == 0)
            continue;
        add_rest(sums, p, i, farkas->values[i], scratch);
        if (line && line != dense->line)
            add_line(sums, p, line, weights);
        line = dense->line;
        for (int r = 0; line && r <= p->period; r++)
            mpz_addmul(weights[r], problem_factor(p, dense, r), farkas->values[i]);
    }
    if (line)
        add_line(sums, p, line, weights);
    for (int r = 0; r < MAX_GROUPS; r++)
        mpz_clear(weights[r]);
    mpz_clear(scratch);
}

static bool check_farkas(const struct problem *p, const struct certificate *farkas) {
    for (int i = 0; i < p->row_count; i++)
        if (!problem_is_equality(p, i) && mpz_sgn(farkas->values[i]) < 0)
            return false;
    mpz_t *sums = p->scratch;
    quick_combine(sums, p, farkas);
    bool valid = mpz_sgn(sums[0]) < 0;
    for (int c = 1; c < p->column_count; c++)
        valid &= p->columns[c].kind == COLUMN_FREE ? mpz_sgn(sums[c]) == 0 : mpz_sgn(sums[c]) <= 0;
    return valid;
}

bool quick_check(const struct problem *p, const struct certificate *certificate, bool *violated) {
    return certificate->kind == CERTIFICATE_WITNESS
               ? check_witness(p, certificate->values, violated)
               : check_farkas(p, certificate);
}

void certificate_reduce(struct certificate *certificate) {
    mpz_t factor;
    mpz_init(factor);
    for (int i = 0; i < certificate->count && mpz_cmp_ui(factor, 1) != 0; i++)
        mpz_gcd(factor, factor, certificate->values[i]);
    for (int i = 0; i < certificate->count && mpz_cmp_ui(factor, 1) > 0; i++)
        mpz_divexact(certificate->values[i], certificate->values[i], factor);
    mpz_clear(factor);
}
