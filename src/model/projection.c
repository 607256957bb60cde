/* The projection LP of docs/projection.md: a Gauss-phase branch, and for every j and a
 *
 *     N(j,a) >= [a = j] X_j + [a = 0] Y_j        (residues modulo m),
 *
 * where N(j,a) counts the vectors of weight j whose projection onto S has weight a modulo m. */
#include "base/buffer.h"
#include "model/instance.h"

const char projection_legend[] =
    "proj[j,a]    m |S| (N(j,a) - [a = j] X_j - [a = 0] Y_j) >= 0, with residues mod m\n"
    "choice       sum of p_u - 1 = 0, where p_u says that the all-one word projects to weight u\n"
    "word[u]      |S| (A_u - p_u) >= 0\n"
    "coword[u]    |S| (B_(n-u) - p_u) >= 0\n";

/* Whether u = wt(P 1), with P the projection onto C, is unknown and needs the columns p_u. */
static bool u_is_open(const struct instance *in) {
    return in->q == 2 && !in->branch.even && in->branch.eta == 0;
}

/* The parity term is (-1)^a |S| K_j(u'), where u' is the weight of the all-one word's projection
 * onto S. These give its factor, and u'. */
static mpz_srcptr parity_factor(const struct instance *in, int a) {
    return a % 2 ? in->minus_size : in->size;
}

static int parity_weight(const struct instance *in, int u) {
    return in->side == SIDE_CODE ? u : in->n - u;
}

/* The inequality above times m |S|, with
 *
 *     m |S| N(j,a) = |S| v_j + sum_w c_(a+w) K_j(w) X_w + the parity term (q = 2).
 *
 * That sum, the term in Y_j and the terms in p_u are the row's dense part. This is the rest. */
static mpz_srcptr projection_row(mpz_ptr out, const void *context, const struct lp_row *row,
                                 int column) {
    const struct instance *in = context;
    int j = row->label.at[0], a = row->label.at[1];
    if (column == 0) {
        mpz_mul(out, in->size, krawtchouk(&in->table, j, 0));
        if (in->q == 2 && !u_is_open(in))
            mpz_addmul(out, parity_factor(in, a),
                       krawtchouk(&in->table, j, parity_weight(in, in->branch.even ? 0 : in->n)));
    } else if (column == j && j % weight_modulus(in->q) == a) {
        mpz_mul_si(out, in->size, -weight_modulus(in->q));
    } else {
        return lp_zero;
    }
    return out;
}

/* sum_u p_u = 1 */
static mpz_srcptr choice_row(mpz_ptr out, const void *context, const struct lp_row *row,
                             int column) {
    const struct instance *in = context;
    (void)row;
    mpz_set_si(out, column == 0 ? -1 : column > in->n);
    return out;
}

static mpz_srcptr word_entry(mpz_ptr out, const struct instance *in, enum side side, int u,
                             int column) {
    if (column <= in->n)
        return weight_entry(in, side, side == SIDE_CODE ? u : in->n - u, column);
    mpz_mul_si(out, in->size, -(in->lp.columns[column].label.at[0] == u));
    return out;
}

/* |S| (A_u - p_u) >= 0 */
static mpz_srcptr word_row(mpz_ptr out, const void *context, const struct lp_row *row, int column) {
    return word_entry(out, context, SIDE_CODE, row->label.at[0], column);
}

/* |S| (B_(n-u) - p_u) >= 0 */
static mpz_srcptr coword_row(mpz_ptr out, const void *context, const struct lp_row *row,
                             int column) {
    return word_entry(out, context, SIDE_DUAL, row->label.at[0], column);
}

void projection_build(struct instance *in) {
    struct lp *lp = &in->lp;
    int n = in->n, m = weight_modulus(in->q), first_u = (in->branch.beta + 3) % 4 + 1;
    gauss_build(in);
    for (int r = 0; r < m; r++)
        mpz_sub_ui(in->less_m[r], in->phase[r], (unsigned long)m);
    mpz_neg(in->minus_size, in->size);
    for (int u = first_u; u_is_open(in) && u < n; u += 4) {
        lp_add_column(lp, (struct label){"p", 1, {u}}, u < in->d ? COLUMN_ZERO : COLUMN_NONNEGATIVE,
                      0);
        if (!lp->out_of_memory)
            lp->columns[lp->column_count - 1].place = parity_weight(in, u);
    }

    /* Raising beta by 2 shifts c by one residue. Starting at a = beta / 2 puts like rows of
     * different branches in the same place, which is what warm starts go by. */
    int first_a = in->q == 2 ? in->phases.beta / 2 : 0;
    for (int j = 1; j <= n; j++)
        for (int i = 0; i < m; i++) {
            int a = (first_a + i) % m;
            lp_add_row(lp, (struct label){"proj", 2, {j, a}}, projection_row,
                       (in->q == 2 ? min_int(j, n - j) : j) > 4 + n / 32 ? ROW_RARE : 0);
            lp_set_dense(
                lp, (struct dense){j, a, a == 0 ? in->less_m : in->phase, parity_factor(in, a)});
        }
    if (!u_is_open(in))
        return;
    lp_add_row(lp, (struct label){"choice", 0, {0}}, choice_row, ROW_EQUALITY | ROW_BOUNDING);
    for (int u = first_u; u < n; u += 4) {
        lp_add_row(lp, (struct label){"word", 1, {u}}, word_row,
                   in->side == SIDE_DUAL ? ROW_RARE : 0);
        lp_add_row(lp, (struct label){"coword", 1, {u}}, coword_row,
                   in->side == SIDE_CODE ? ROW_RARE : 0);
    }
}
