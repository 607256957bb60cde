/* The binary joint-weight-enumerator LP (Kang and Xiong, definition A.1) in the reduced form that
 * docs/models.md derives, alone and with a Gauss-phase branch.
 *
 * Z(b,c,e) is symmetric in its arguments and free in sign, Z(0,0,w) = A_w, and with w = c + e
 *
 *     2^k M(a,b,c,e) = sum_(b',e') Z(b', w-e', e') K_b(b'; n-w) K_e(e'; w). */
#include "model/joint.h"

#include "base/buffer.h"

#include <stdlib.h>

const char joint_legend[] = "M[b,c,e]     2^k M(n-b-c-e,b,c,e) >= 0, with equality if b = c = 0; Z "
                            "is the biweight enumerator\n"
                            "boundary[w]  2^k (M(n-w,0,w,0) - A_w) = 0\n";

static struct joint_table *joint_table_new(void) {
    struct joint_table *table = calloc(1, sizeof *table);
    if (!table)
        return NULL;
    /* Each further coordinate multiplies the generating function by 1 + z or by 1 - z. */
    table->krawtchouk[0][0][0] = 1;
    for (int n = 1; n < JOINT_SIDE; n++)
        for (int w = 0; w <= n; w++)
            for (int j = 0; j <= n; j++) {
                int from = min_int(w, n - 1);
                int64_t lower = j ? table->krawtchouk[n - 1][j - 1][from] : 0;
                table->krawtchouk[n][j][w] =
                    table->krawtchouk[n - 1][j][from] + (w < n ? lower : -lower);
            }
    return table;
}

int64_t joint_coefficient(const struct instance *in, int b, int c, int e, int column) {
    const int weights[3] = {0, 0, column};
    const int *z = column <= in->n ? weights : in->lp.columns[column].label.at;
    int w = c + e, first = z[0] + z[1] + z[2] - w;
    /* The column stands for each distinct ordering (b', c', e') of z; here b' must be `first`. */
    for (int i = 0; i < 3; i++) {
        if (z[i] != first)
            continue;
        int x = z[(i + 1) % 3], y = z[(i + 2) % 3];
        const int64_t *inner = in->joint->krawtchouk[w][e];
        return in->joint->krawtchouk[in->n - w][b][first] * (inner[x] + (x != y ? inner[y] : 0));
    }
    return 0;
}

/* 2^k M(a,b,c,e) >= 0, with equality on the diagonal b = c = 0. */
static mpz_srcptr pair_row(mpz_ptr out, const void *context, const struct lp_row *row, int column) {
    const int *at = row->label.at;
    int64_t value = joint_coefficient(context, at[0], at[1], at[2], column);
    if (value == 0)
        return lp_zero;
    mpz_set_si(out, value);
    return out;
}

/* 2^k (M(n-w,0,w,0) - A_w) = 0 */
static mpz_srcptr boundary_row(mpz_ptr out, const void *context, const struct lp_row *row,
                               int column) {
    int w = row->label.at[0];
    mpz_set_si(out, joint_coefficient(context, 0, w, 0, column));
    mpz_sub(out, out, weight_entry(context, SIDE_CODE, w, column));
    return out;
}

static void add_biweight_column(struct instance *in, int b, int c, int e) {
    /* M vanishes for 0 < c + e < d exactly if Z does. By symmetry that holds for each pair of
     * arguments, and b + c is the least of their sums. */
    bool zero = b + c < in->d;
    /* As in counting.c: |C|^2 sqrt(multinomial / 4^n). */
    int n = in->n, w = c + e;
    int64_t shell = in->joint->krawtchouk[n][w][0] * in->joint->krawtchouk[w][e][0] *
                    in->joint->krawtchouk[n - w][b][0];
    int bits = 64 - __builtin_clzll((unsigned long long)shell);
    lp_add_column(&in->lp, (struct label){"Z", 3, {b, c, e}}, zero ? COLUMN_ZERO : COLUMN_FREE,
                  max_int(0, 2 * in->dimension - n + bits / 2));
}

void joint_build(struct instance *in) {
    struct lp *lp = &in->lp;
    int n = in->n;
    counting_build(in);
    if (!in->joint && !(in->joint = joint_table_new())) {
        lp->out_of_memory = true;
        return;
    }
    for (int b = 0; 3 * b <= n; b++)
        for (int c = max_int(b, 1); b + 2 * c <= n; c++)
            for (int e = c; b + c + e <= n; e++)
                add_biweight_column(in, b, c, e);

    for (int w = 1; w <= n; w++)
        lp_add_row(lp, (struct label){"boundary", 1, {w}}, boundary_row, ROW_EQUALITY | ROW_SHARED);
    for (int w = 1; w <= n; w++)
        for (int e = 0; e <= w; e += 2)
            for (int b = 0; b <= n - w; b++)
                lp_add_row(lp, (struct label){"M", 3, {b, w - e, e}}, pair_row,
                           ROW_SHARED | (b == 0 && e == w ? ROW_EQUALITY : 0));
}

void joint_gauss_build(struct instance *in) {
    joint_build(in);
    gauss_add_rows(in);
}
