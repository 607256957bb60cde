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
    int used;
    struct coordinate {
        int column;
        mpz_srcptr value;
    } * support; /* the nonzero coordinates, with merged columns apart again */
    mpz_t *sums; /* [line][r]: the line times the point, over the columns of residue r */
    mpz_t scratch;
};

static void evaluator_fill(struct evaluator *e, mpz_t *x) {
    const struct lp *lp = e->lp;
    for (int c = 0; c < lp->column_count; c++) {
        if (mpz_sgn(x[c]))
            e->support[e->used++] = (struct coordinate){c, x[c]};
        if (mpz_sgn(x[c]) && lp->columns[c].twin)
            e->support[e->used++] = (struct coordinate){lp->columns[c].twin, x[c]};
    }
    for (int line = 1; line < lp->line_width; line++)
        for (const struct coordinate *s = e->support; s < e->support + e->used; s++)
            if (s->column < lp->line_width)
                mpz_addmul(e->sums[line * lp->period + lp_residue(lp, s->column)],
                           lp_line(lp, line, s->column), s->value);
}

static void evaluate(mpz_ptr value, struct evaluator *e, const struct lp_row *row) {
    const struct lp *lp = e->lp;
    mpz_set_ui(value, 0);
    for (int r = 0; row->dense.line && r < lp->period; r++)
        mpz_addmul(value, lp_factor(lp, row, r), e->sums[row->dense.line * lp->period + r]);
    for (const struct coordinate *s = e->support; row->entry && s < e->support + e->used; s++) {
        mpz_srcptr entry =
            s->column < row->span ? row->entry(e->scratch, lp->context, row, s->column) : lp_zero;
        if (mpz_sgn(entry))
            mpz_addmul(value, entry, s->value);
    }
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
    int status = check_signs(lp, x, error), sum_count = lp->line_width * lp->period;
    if (status)
        return status;
    struct evaluator e = {.lp = lp,
                          .support = calloc(2 * (size_t)lp->column_count, sizeof *e.support),
                          .sums = integers_new(sum_count)};
    mpz_init(e.scratch);
    if (e.support && e.sums) {
        evaluator_fill(&e, x);
        status = check_rows(&e, violated, error);
    } else {
        status = FAIL_MEMORY(error);
    }
    mpz_clear(e.scratch);
    integers_free(e.sums, sum_count);
    free(e.support);
    return status;
}

void farkas_combine(mpz_t *sums, const struct lp *lp, const struct certificate *certificate) {
    mpz_t scratch;
    mpz_init(scratch);
    for (int c = 0; c < lp->column_count; c++)
        mpz_set_ui(sums[c], 0);
    for (int i = 0; i < lp->row_count; i++)
        for (int c = 0; mpz_sgn(certificate->values[i]) && c < lp->rows[i].span; c++)
            if (lp->columns[c].kind != COLUMN_ZERO)
                mpz_addmul(sums[c], lp_entry(scratch, lp, i, c), certificate->values[i]);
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
