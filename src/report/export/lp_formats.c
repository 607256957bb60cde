#include "report/export/lp_formats.h"

#include <stdlib.h>

void buffer_fraction(struct buffer *out, mpz_srcptr numerator, mpz_srcptr denominator) {
    mpq_t value;
    mpq_init(value);
    mpq_set_num(value, numerator);
    mpq_set_den(value, denominator);
    mpq_canonicalize(value);
    buffer_integer(out, mpq_numref(value));
    if (mpz_cmp_ui(mpq_denref(value), 1) != 0) {
        buffer_puts(out, "/");
        buffer_integer(out, mpq_denref(value));
    }
    mpq_clear(value);
}

void farkas_sums(mpz_t *sums, const struct lp *lp, const struct certificate *farkas) {
    for (int c = 0; c < lp->column_count; c++)
        if (lp->columns[c].kind != COLUMN_ZERO)
            farkas_coefficient(sums[c], farkas, lp, c);
}

/* Leaves the entry in `scratch`. */
static int sign_of(mpz_ptr scratch, const struct lp *lp, int row, int column) {
    lp_entry(scratch, lp, row, column);
    return mpz_sgn(scratch);
}

/* "proj[2,1]" becomes "proj_2_1". */
static void put_name(struct buffer *out, const struct label *label) {
    buffer_puts(out, label->name);
    for (int i = 0; i < label->arity; i++)
        buffer_printf(out, "_%d", label->at[i]);
}

static bool is_unknown(const struct lp *lp, int column) {
    return lp->columns[column].kind == COLUMN_NONNEGATIVE ||
           lp->columns[column].kind == COLUMN_FREE;
}

static int count_terms(const struct lp *lp, int row, mpz_ptr scratch) {
    int count = 0;
    for (int c = 1; c < lp->column_count; c++)
        count += is_unknown(lp, c) && sign_of(scratch, lp, row, c);
    return count;
}

static void put_right_side(struct buffer *out, const struct lp *lp, int row, mpz_ptr scratch) {
    lp_entry(scratch, lp, row, 0);
    mpz_neg(scratch, scratch);
    buffer_integer(out, scratch);
}

/* The format has no empty rows, so one that holds is left out, and one that cannot is written with
 * the variable `zero`. */
static void put_lp_row(struct buffer *out, const struct lp *lp, int row, mpz_ptr scratch) {
    bool empty = count_terms(lp, row, scratch) == 0,
         equality = lp->rows[row].sense == EQUAL_TO_ZERO;
    int sign = sign_of(scratch, lp, row, 0);
    if (empty && (sign == 0 || (sign > 0 && !equality)))
        return;
    buffer_puts(out, " ");
    put_name(out, &lp->rows[row].label);
    buffer_puts(out, empty ? ":\n  + 1 zero\n" : ":\n");
    for (int c = 1; c < lp->column_count; c++) {
        mpz_srcptr entry = scratch;
        if (!is_unknown(lp, c) || sign_of(scratch, lp, row, c) == 0)
            continue;
        buffer_puts(out, mpz_sgn(entry) < 0 ? "  - " : "  + ");
        mpz_abs(scratch, entry);
        buffer_integer(out, scratch);
        buffer_puts(out, " ");
        put_name(out, &lp->columns[c].label);
        buffer_puts(out, "\n");
    }
    buffer_puts(out, equality ? "  = " : "  >= ");
    put_right_side(out, lp, row, scratch);
    buffer_puts(out, "\n");
}

void export_lp(struct buffer *out, const struct instance *instance) {
    const struct lp *lp = &instance->lp;
    mpz_t scratch;
    mpz_init(scratch);
    buffer_printf(out, "\\ lcdlp: %s\nMinimize\n obj: 0 zero\nSubject To\n fixed: zero = 0\n",
                  item_text(&instance->item).text);
    for (int row = 0; row < lp->row_count; row++)
        put_lp_row(out, lp, row, scratch);
    const char *section = "Bounds\n ";
    for (int c = 1; c < lp->column_count; c++)
        if (lp->columns[c].kind == COLUMN_FREE) {
            buffer_puts(out, section);
            put_name(out, &lp->columns[c].label);
            buffer_puts(out, " free\n");
            section = " ";
        }
    buffer_puts(out, "End\n");
    mpz_clear(scratch);
}

/* VIPR numbers the unknowns from 0. Its constraints are the bounds x >= 0 and then the rows. */
struct vipr {
    struct buffer *out;
    const struct lp *lp;
    const struct certificate *certificate;
    int *index; /* by column */
    int bounds;
    mpz_t scratch;
};

static void put_vipr_problem(struct vipr *v) {
    const struct lp *lp = v->lp;
    int unknowns = 0;
    for (int c = 1; c < lp->column_count; c++) {
        v->index[c] = is_unknown(lp, c) ? unknowns++ : -1;
        v->bounds += lp->columns[c].kind == COLUMN_NONNEGATIVE;
    }
    buffer_printf(v->out, "VER 1.0\nVAR %d\n", unknowns);
    for (int c = 1; c < lp->column_count; c++)
        if (is_unknown(lp, c)) {
            put_name(v->out, &lp->columns[c].label);
            buffer_puts(v->out, "\n");
        }
    buffer_printf(v->out, "INT 0\nOBJ min\n0\nCON %d %d\n", v->bounds + lp->row_count, v->bounds);
    for (int c = 1; c < lp->column_count; c++)
        if (lp->columns[c].kind == COLUMN_NONNEGATIVE) {
            put_name(v->out, &lp->columns[c].label);
            buffer_printf(v->out, "_nonnegative G 0 1 %d 1\n", v->index[c]);
        }
    for (int row = 0; row < lp->row_count; row++) {
        put_name(v->out, &lp->rows[row].label);
        buffer_puts(v->out, lp->rows[row].sense == EQUAL_TO_ZERO ? " E " : " G ");
        put_right_side(v->out, lp, row, v->scratch);
        buffer_printf(v->out, " %d", count_terms(lp, row, v->scratch));
        for (int c = 1; c < lp->column_count; c++) {
            if (is_unknown(lp, c) && sign_of(v->scratch, lp, row, c)) {
                buffer_printf(v->out, " %d ", v->index[c]);
                buffer_integer(v->out, v->scratch);
            }
        }
        buffer_puts(v->out, "\n");
    }
}

static int count_nonzero(mpz_t *values, int first, int end) {
    int count = 0;
    for (int i = first; i < end; i++)
        count += mpz_sgn(values[i]) != 0;
    return count;
}

/* With a zero objective, "the optimum is at most 0" says that the LP is feasible. */
static void put_vipr_witness(struct vipr *v) {
    mpz_t *x = v->certificate->values;
    buffer_printf(v->out, "RTP range -inf 0\nSOL 1\nwitness %d",
                  count_nonzero(x, 1, v->lp->column_count));
    for (int c = 1; c < v->lp->column_count; c++)
        if (mpz_sgn(x[c])) {
            buffer_printf(v->out, " %d ", v->index[c]);
            buffer_fraction(v->out, x[c], x[0]);
        }
    buffer_puts(v->out, "\nDER 0\n");
}

/* Every column has to cancel, so what the rows leave on one is the multiplier of its bound. */
static void put_vipr_farkas(struct vipr *v, mpz_t *sums) {
    const struct lp *lp = v->lp;
    mpz_t *y = v->certificate->values;
    farkas_sums(sums, lp, v->certificate);
    for (int c = 0; c < lp->column_count; c++)
        mpz_neg(sums[c], sums[c]);
    buffer_puts(v->out, "RTP infeas\nSOL 0\nDER 1\ncontradiction G ");
    buffer_integer(v->out, sums[0]);
    buffer_printf(v->out, " 0 { lin %d",
                  count_nonzero(sums, 1, lp->column_count) + count_nonzero(y, 0, lp->row_count));
    for (int c = 1, bound = 0; c < lp->column_count; c++) {
        if (mpz_sgn(sums[c])) {
            buffer_printf(v->out, " %d ", bound);
            buffer_integer(v->out, sums[c]);
        }
        bound += lp->columns[c].kind == COLUMN_NONNEGATIVE;
    }
    for (int row = 0; row < lp->row_count; row++)
        if (mpz_sgn(y[row])) {
            buffer_printf(v->out, " %d ", v->bounds + row);
            buffer_integer(v->out, y[row]);
        }
    buffer_puts(v->out, " } -1\n");
}

void export_vipr(struct buffer *out, const struct record *proof) {
    const struct lp *lp = &proof->instance.lp;
    struct vipr v = {.out = out, .lp = lp, .certificate = &proof->certificate};
    mpz_t *sums = integers_new(lp->column_count);
    v.index = calloc((size_t)lp->column_count, sizeof *v.index);
    mpz_init(v.scratch);
    if (sums && v.index) {
        buffer_printf(out, "%% lcdlp: %s\n", item_text(&proof->instance.item).text);
        put_vipr_problem(&v);
        if (proof->certificate.kind == CERTIFICATE_WITNESS)
            put_vipr_witness(&v);
        else
            put_vipr_farkas(&v, sums);
    } else {
        out->failed = true;
    }
    mpz_clear(v.scratch);
    free(v.index);
    integers_free(sums, lp->column_count);
}
