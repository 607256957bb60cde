/* The LCD counting LP (Kang and Xiong, definition 4.1), in the unknowns X of instance.h. */
#include "base/buffer.h"
#include "model/instance.h"

const char counting_legend[] =
    "size         sum of X_w - |S| = 0\n"
    "delsarte[j]  |S| Y_j >= 0, with equality if Y is A and j < d\n"
    "count[w]     |S| (v_w - A_w - B_w) >= 0, with v_w the number of vectors of weight w\n";

/* Y_0 = 1, that is, sum_w X_w = |S|. */
static mpz_srcptr size_row(mpz_ptr out, const void *context, const struct lp_row *row, int column) {
    const struct instance *in = context;
    (void)row;
    mpz_set_ui(out, 1);
    if (column == 0)
        mpz_sub(out, out, in->size);
    return out;
}

/* |S| (v_w - X_w), where v_w = K_w(0) counts all vectors of weight w. */
static mpz_srcptr spare_vectors(mpz_ptr out, const void *context, const struct lp_row *row,
                                int column) {
    const struct instance *in = context;
    int w = row->label.at[0];
    if (column == 0)
        mpz_mul(out, in->size, krawtchouk(&in->table, w, 0));
    else if (column == w)
        mpz_neg(out, in->size);
    else
        return lp_zero;
    return out;
}

/* X_w = |S| sqrt(v_w / q^n) x_w makes the MacWilliams transform an orthogonal map of x. */
static int plausible_log_size(const struct instance *in, int w) {
    int space = in->q == 2 ? in->n : in->n * 1585 / 1000;
    int shell = (int)mpz_sizeinbase(krawtchouk(&in->table, w, 0), 2);
    return max_int(0, (int)mpz_sizeinbase(in->size, 2) - (space - shell) / 2);
}

/* In that scaling, the terms of Y_j other than v_j are about |S| sqrt(v_j) at most. */
static bool constant_dominates(const struct instance *in, int j) {
    return j > 6 &&
           mpz_sizeinbase(krawtchouk(&in->table, j, 0), 2) > 2 * mpz_sizeinbase(in->size, 2) + 4;
}

void counting_build(struct instance *in) {
    struct lp *lp = &in->lp;
    bool code = in->side == SIDE_CODE;
    const char *name = code ? "A" : "B";
    lp_add_column(lp, (struct label){name, 1, {0}}, COLUMN_ONE, 0);
    for (int w = 1; w <= in->n; w++)
        lp_add_column(lp, (struct label){name, 1, {w}},
                      code && w < in->d ? COLUMN_ZERO : COLUMN_NONNEGATIVE,
                      plausible_log_size(in, w));

    lp_add_row(lp, (struct label){"size", 0, {0}}, size_row,
               ROW_EQUALITY | ROW_SHARED | ROW_BOUNDING);
    /* |S| Y_j >= 0, with equality if Y is A and j < d */
    for (int j = 1; j <= in->n; j++) {
        lp_add_row(lp, (struct label){"delsarte", 1, {j}}, NULL,
                   ROW_SHARED | (!code && j < in->d ? ROW_EQUALITY : 0) |
                       (constant_dominates(in, j) ? ROW_RARE : 0));
        lp_set_dense(lp, (struct dense){.line = j});
    }
    /* |S| (v_w - X_w) - |S| Y_w >= 0 */
    for (int w = 1; w <= in->n; w++) {
        lp_add_row(lp, (struct label){"count", 1, {w}}, spare_vectors,
                   ROW_SHARED | (min_int(w, in->n - w) > 6 ? ROW_RARE : 0));
        lp_set_dense(lp, (struct dense){.line = w, .factors = in->minus_one});
    }
}
