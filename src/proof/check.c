#include "proof/check.h"

#include <stdlib.h>

static int check_signs(const struct lp *lp, mpz_t *x, struct lcdlp_error *error) {
    if (mpz_sgn(x[0]) <= 0)
        return FAIL(error, LCDLP_FAILED, "the witness's denominator is not positive");
    for (int c = 1; c < lp->column_count; c++) {
        const struct lp_column *column = &lp->columns[c];
        if (column->kind == COLUMN_ZERO && mpz_sgn(x[c]))
            return FAIL(error, LCDLP_FAILED, "the witness's %s is not zero",
                        label_text(&column->label).text);
        if (column->kind == COLUMN_NONNEGATIVE && mpz_sgn(x[c]) < 0)
            return FAIL(error, LCDLP_FAILED, "the witness's %s is negative",
                        label_text(&column->label).text);
    }
    return LCDLP_OK;
}

/* A point, made ready for evaluating rows at it. */
struct evaluator {
    const struct lp *lp;
    mpz_srcptr *at;  /* the coordinates, with merged columns apart again */
    int *support;    /* the columns where they are not zero, ascending */
    int used, lined; /* how many those are, and how many of them the lines have */
    mpz_t *sums;     /* [line][group]: the line times the point, over the columns of that group */
    mpz_t scratch;
};

static void evaluator_fill(struct evaluator *e, mpz_t *x) {
    const struct lp *lp = e->lp;
    for (int c = 0; c < lp->column_count; c++)
        e->at[c] = x[c];
    for (int c = 0; c < lp->column_count; c++)
        if (lp->columns[c].twin)
            e->at[lp->columns[c].twin] = x[c];
    for (int c = 0; c < lp->column_count; c++)
        if (mpz_sgn(e->at[c])) {
            e->support[e->used++] = c;
            e->lined += c < lp->line_width;
        }
    for (int line = 1; line < lp->line_width; line++) {
        int mirror = lp->line_width - 1 - line;
        bool known = lp->mirrored && mirror >= 1 && mirror < line;
        mpz_t *sums = &e->sums[(ptrdiff_t)line * MAX_GROUPS];
        for (int r = 0; known && r < lp->period; r++)
            mpz_mul_si(sums[r], e->sums[mirror * MAX_GROUPS + r], r % 2 ? -1 : 1);
        for (const int *c = e->support + (known ? e->lined : 0); c < e->support + e->used; c++)
            mpz_addmul(sums[lp_group(lp, *c)], lp_line(lp, line, *c), e->at[*c]);
    }
}

static void add_own_term(mpz_ptr value, struct evaluator *e, const struct lp_row *row, int column) {
    if (mpz_sgn(e->at[column]) == 0)
        return;
    mpz_srcptr entry = lp_own_entry(e->scratch, e->lp, row, column);
    if (mpz_sgn(entry))
        mpz_addmul(value, entry, e->at[column]);
}

static void evaluate(mpz_ptr value, struct evaluator *e, const struct lp_row *row) {
    const struct lp *lp = e->lp;
    int line = row->dense.line;
    mpz_set_ui(value, 0);
    if (line) {
        for (int r = 0; r <= lp->period; r++)
            mpz_addmul(value, lp_factor(lp, row, r), e->sums[line * MAX_GROUPS + r]);
        add_own_term(value, e, row, 0);
        add_own_term(value, e, row, line);
    }
    for (int i = 0; !line && i < e->used; i++)
        add_own_term(value, e, row, e->support[i]);
}

static int check_rows(struct evaluator *e, bool *violated, struct lcdlp_error *error) {
    const struct lp *lp = e->lp;
    int status = LCDLP_OK;
    mpz_t value;
    mpz_init(value);
    for (int i = 0; i < lp->row_count && (violated || !status); i++) {
        evaluate(value, e, &lp->rows[i]);
        if (lp_is_equality(lp, i) ? mpz_sgn(value) == 0 : mpz_sgn(value) >= 0)
            continue;
        if (violated)
            violated[i] = true;
        if (!status)
            status = FAIL(error, LCDLP_FAILED, "the witness violates the row %s",
                          label_text(&lp->rows[i].label).text);
    }
    mpz_clear(value);
    return status;
}

static int check_witness(const struct lp *lp, mpz_t *x, bool *violated, struct lcdlp_error *error) {
    int status = check_signs(lp, x, error), sum_count = lp->line_width * MAX_GROUPS;
    if (status)
        return status;
    struct evaluator e = {.lp = lp,
                          .at = calloc((size_t)lp->column_count, sizeof(mpz_srcptr)),
                          .support = calloc((size_t)lp->column_count, sizeof *e.support),
                          .sums = integers_new(sum_count)};
    mpz_init(e.scratch);
    if (e.at && e.support && e.sums) {
        evaluator_fill(&e, x);
        status = check_rows(&e, violated, error);
    } else {
        status = FAIL_MEMORY(error);
    }
    mpz_clear(e.scratch);
    integers_free(e.sums, sum_count);
    free(e.support);
    free(e.at);
    return status;
}

/* Adds the weight of its group times the line's entry to each sum, and zeroes the weights. */
static void add_line(mpz_t *sums, const struct lp *lp, int line, mpz_t *weights) {
    for (int c = 0; c < lp->column_count; c++) {
        int twin = lp->columns[c].twin;
        if (lp->columns[c].kind == COLUMN_ZERO)
            continue;
        mpz_addmul(sums[c], weights[lp_group(lp, c)], lp_line(lp, line, c));
        if (twin)
            mpz_addmul(sums[c], weights[lp_group(lp, twin)], lp_line(lp, line, twin));
    }
    for (int r = 0; r <= lp->period; r++)
        mpz_set_ui(weights[r], 0);
}

static void add_own_entries(mpz_t *sums, const struct lp *lp, const struct lp_row *row,
                            mpz_srcptr multiplier, mpz_ptr scratch) {
    for (int c = 0; row->entry && c < row->span; c++) {
        if (lp->columns[c].kind == COLUMN_ZERO)
            continue;
        mpz_srcptr entry = lp_own_entry(scratch, lp, row, c);
        if (mpz_sgn(entry))
            mpz_addmul(sums[c], entry, multiplier);
        if (lp->columns[c].twin)
            mpz_addmul(sums[c], lp_own_entry(scratch, lp, row, lp->columns[c].twin), multiplier);
    }
}

void farkas_combine(mpz_t *sums, const struct lp *lp, const struct certificate *certificate) {
    /* Neighbouring rows that share a line are added up before the line is. */
    mpz_t weights[MAX_GROUPS], scratch;
    int line = 0;
    mpz_init(scratch);
    for (int r = 0; r < MAX_GROUPS; r++)
        mpz_init(weights[r]);
    for (int c = 0; c < lp->column_count; c++)
        mpz_set_ui(sums[c], 0);
    for (int i = 0; i < lp->row_count; i++) {
        const struct lp_row *row = &lp->rows[i];
        if (mpz_sgn(certificate->values[i]) == 0)
            continue;
        add_own_entries(sums, lp, row, certificate->values[i], scratch);
        if (line && line != row->dense.line)
            add_line(sums, lp, line, weights);
        line = row->dense.line;
        for (int r = 0; line && r <= lp->period; r++)
            mpz_addmul(weights[r], lp_factor(lp, row, r), certificate->values[i]);
    }
    if (line)
        add_line(sums, lp, line, weights);
    for (int r = 0; r < MAX_GROUPS; r++)
        mpz_clear(weights[r]);
    mpz_clear(scratch);
}

/* The combination of the rows is >= 0 at every feasible point. The signs required here make it
 * negative at every point that respects the columns' kinds. */
static int check_farkas(const struct lp *lp, const struct certificate *certificate,
                        struct lcdlp_error *error) {
    for (int i = 0; i < lp->row_count; i++)
        if (!lp_is_equality(lp, i) && mpz_sgn(certificate->values[i]) < 0)
            return FAIL(error, LCDLP_FAILED, "the multiplier of the inequality %s is negative",
                        label_text(&lp->rows[i].label).text);
    mpz_t *sums = integers_new(lp->column_count);
    if (!sums)
        return FAIL_MEMORY(error);
    farkas_combine(sums, lp, certificate);
    int status = LCDLP_OK;
    if (mpz_sgn(sums[0]) >= 0)
        status = FAIL(error, LCDLP_FAILED,
                      "the multipliers give no contradiction: the constant term is not negative");
    for (int c = 1; !status && c < lp->column_count; c++) {
        int sign = mpz_sgn(sums[c]);
        if (sign > 0 || (sign < 0 && lp->columns[c].kind == COLUMN_FREE))
            status =
                FAIL(error, LCDLP_FAILED,
                     "the multipliers give no contradiction: %s keeps a %s coefficient",
                     label_text(&lp->columns[c].label).text, sign > 0 ? "positive" : "nonzero");
    }
    integers_free(sums, lp->column_count);
    return status;
}

int check_certificate(const struct lp *lp, const struct certificate *certificate, bool *violated,
                      struct lcdlp_error *error) {
    bool witness = certificate->kind == CERTIFICATE_WITNESS;
    if (lp->column_count < 1 || certificate->count != (witness ? lp->column_count : lp->row_count))
        return FAIL(error, LCDLP_FAILED, "the certificate is for an LP of another size");
    return witness ? check_witness(lp, certificate->values, violated, error)
                   : check_farkas(lp, certificate, error);
}

int check_audit(const struct instance *instance, const struct certificate *certificate,
                struct lcdlp_error *error) {
    const struct model *model = &models[instance->item.model];
    if (certificate->kind != CERTIFICATE_WITNESS || !model->audit)
        return LCDLP_OK;
    return model->audit(instance, certificate->values, error);
}
