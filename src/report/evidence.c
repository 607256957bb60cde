#include "report/evidence.h"

#include "code/macwilliams.h"
#include "report/exports.h"

#include <string.h>

enum { WIDTH = 96, BRIEF_BYTES = 240 };

static void put_value(struct buffer *out, const char *name, mpz_srcptr numerator,
                      mpz_srcptr denominator) {
    if (mpz_sgn(numerator) == 0)
        return;
    buffer_printf(out, "  %-12s = ", name);
    if (!mpz_divisible_p(numerator, denominator)) {
        char approximation[40];
        mpf_t a, b;
        mpf_inits(a, b, NULL);
        mpf_set_z(a, numerator);
        mpf_set_z(b, denominator);
        mpf_div(a, a, b);
        gmp_snprintf(approximation, sizeof approximation, "%.6Fg", a);
        buffer_printf(out, "%s, exactly ", approximation);
        mpf_clears(a, b, NULL);
    }
    buffer_fraction(out, numerator, denominator);
    buffer_puts(out, "\n");
}

/* The weight distributions of C and its dual at a point, times |S| point[0]. */
static void instance_weights(mpz_t *code, mpz_t *dual, const struct instance *in, mpz_t *point) {
    mpz_t *x = in->side == SIDE_CODE ? code : dual, *y = x == code ? dual : code;
    for (int w = 0; w <= in->n; w++)
        mpz_set(x[w], point[w]);
    for (int w = 0; w <= in->n; w++)
        if (in->lp.columns[w].twin)
            mpz_set(x[in->lp.columns[w].twin], point[w]);
    macwilliams(y, &in->table, x);
    for (int w = 0; w <= in->n; w++)
        mpz_mul(x[w], x[w], in->size);
}

static void put_witness(struct buffer *out, const struct record *proof, mpz_t *weights) {
    const struct instance *in = &proof->instance;
    mpz_t *x = proof->certificate.values;
    instance_weights(weights, weights + in->n + 1, in, x);
    for (int i = 0; i < 2 * (in->n + 1); i++) {
        struct label label = {i <= in->n ? "A" : "B", 1, {i % (in->n + 1)}};
        if (label.at[0] == 0)
            buffer_printf(out, "Weight distribution of the %s:\n", i ? "dual" : "code");
        put_value(out, label_text(&label).text, weights[i], weights[0]);
    }
    if (in->lp.column_count > in->n + 1)
        buffer_puts(out, "Other unknowns:\n");
    for (int c = in->n + 1; c < in->lp.column_count; c++)
        put_value(out, label_text(&in->lp.columns[c].label).text, x[c], x[0]);
}

static void put_farkas(struct buffer *out, const struct record *proof, mpz_t *sums) {
    const struct lp *lp = &proof->instance.lp;
    buffer_puts(out, "Multiply these rows and add them:\n");
    for (int row = 0; row < lp->row_count; row++) {
        if (mpz_sgn(proof->certificate.values[row]) == 0)
            continue;
        buffer_printf(out, "  %-13s %s 0  times  ", label_text(&lp->rows[row].label).text,
                      lp->rows[row].sense == EQUAL_TO_ZERO ? " =" : ">=");
        buffer_integer(out, proof->certificate.values[row]);
        buffer_puts(out, "\n");
    }
    farkas_sums(sums, lp, &proof->certificate);
    buffer_puts(out, "The sum must be >= 0, but it is\n");
    for (int c = 0; c < lp->column_count; c++)
        if (mpz_sgn(sums[c])) {
            buffer_puts(out, "  ");
            buffer_integer(out, sums[c]);
            buffer_printf(out, "%s%s\n", c ? " " : "",
                          c ? label_text(&lp->columns[c].label).text : "");
        }
    buffer_puts(out, "which is negative: a contradiction.\n");
}

void evidence_in_full(struct buffer *out, const struct record *record) {
    const struct instance *in = &record->instance;
    int size = in->lp.column_count + 2 * in->n + 2;
    mpz_t *scratch = integers_new(size);
    if (!scratch) {
        out->failed = true;
    } else if (record->certificate.kind == CERTIFICATE_WITNESS) {
        put_witness(out, record, scratch);
    } else {
        buffer_printf(out, "Here S is the %s.\n",
                      in->side == SIDE_CODE ? "code, X = A and Y = B" : "dual, X = B and Y = A");
        put_farkas(out, record, scratch);
    }
    integers_free(scratch, size);
}

void evidence_in_brief(struct buffer *out, const struct record *record, int indent) {
    const struct certificate *c = &record->certificate;
    struct buffer sum = {0};
    int terms = 0;
    if (c->kind == CERTIFICATE_WITNESS)
        return;
    buffer_printf(&sum, "%*sThe sum", indent, "");
    for (size_t i = 0, line = 0; i < (size_t)c->count; i++) {
        if (mpz_sgn(c->values[i]) == 0)
            continue;
        if (sum.size - line > WIDTH - 30) {
            line = sum.size;
            buffer_printf(&sum, "\n%*s", indent + 1, "");
        }
        buffer_puts(&sum, terms++ && mpz_sgn(c->values[i]) > 0 ? " +" : " ");
        buffer_integer(&sum, c->values[i]);
        buffer_printf(&sum, " %s", label_text(&record->instance.lp.rows[i].label).text);
    }
    if (!sum.failed && sum.size <= BRIEF_BYTES)
        buffer_printf(out, "%s is always negative.\n", sum.data);
    else
        buffer_printf(out, "%*sA sum of multiples of %d rows is always negative.\n", indent, "",
                      terms);
    buffer_clear(&sum);
}
