/* A Gauss-phase branch (Kang and Xiong, definitions 4.2 and 4.4): the counting LP with the
 * residue totals and, for q = 2, the endpoint selector.
 *
 * The equations are written for S, with the phases of S. Where S is the dual, they are equivalent
 * to those for C by the paper's lemmas 3.3 and 3.6, and far better conditioned. */
#include "model/instance.h"

const char gauss_legend[] =
    "residue[a]   (sum of X_w over w = a mod m) - T_a = 0, with m = 4 for q = 2, and 3 for q = 3\n"
    "phase[a]     2 Re(i^-a X(i)) - c_a = 0\n"
    "selector     X_n - (1 if S holds the all-one word) = 0; if it does, X_(n-w) stands as X_w\n";

/* The sum of X_w over w = a (mod m) is T_a. */
static mpz_srcptr residue_row(mpz_ptr out, const void *context, const struct lp_row *row,
                              int column) {
    const struct instance *in = context;
    int a = row->label.at[0];
    mpz_set_ui(out, column % weight_modulus(in->q) == a);
    if (column == 0)
        mpz_sub(out, out, in->total[a]);
    return out;
}

/* X_n = eta */
static mpz_srcptr selector_row(mpz_ptr out, const void *context, const struct lp_row *row,
                               int column) {
    const struct instance *in = context;
    (void)row;
    mpz_set_si(out, column == 0 ? -in->phases.eta : column == in->n);
    return out;
}

/* 2 Re(i^-a X(i)) = c_a */
static mpz_srcptr phase_row(mpz_ptr out, const void *context, const struct lp_row *row,
                            int column) {
    static const int cosine[4] = {2, 0, -2, 0};
    const struct instance *in = context;
    int a = row->label.at[0];
    mpz_set_si(out, cosine[(column + 4 - a) % 4]);
    if (column == 0)
        mpz_sub(out, out, in->phase[a]);
    return out;
}

static void add_equation(struct instance *in, struct label label, lp_entry_function *entry) {
    lp_add_row(&in->lp, label, entry, ROW_EQUALITY);
    if (!in->lp.out_of_memory)
        in->lp.rows[in->lp.row_count - 1].span = in->n + 1;
}

static void add_residues(struct instance *in) {
    for (int a = 0; a < weight_modulus(in->q) - 1; a++)
        add_equation(in, (struct label){"residue", 1, {a}}, residue_row);
}

static void add_selector(struct instance *in) {
    add_equation(in, (struct label){"selector", 0, {0}}, selector_row);
}

void gauss_add_rows(struct instance *in) {
    add_residues(in);
    if (in->q == 2)
        add_selector(in);
}

/* Two consequences of the rows above are substituted into them. That leaves the feasible set as it
 * is, halves the LP, and spares the solver from discovering n/2 hidden equations. */

/* If S is even, then T_1 = T_3 = 0, so X_w = 0 for odd w. Y is then symmetric. */
static void substitute_even(struct instance *in) {
    if (in->q != 2 || !in->phases.even || in->lp.out_of_memory)
        return;
    for (int w = 1; w <= in->n; w += 2)
        in->lp.columns[w].kind = COLUMN_ZERO;
    for (int j = in->n / 2 + 1; j <= in->n; j++)
        in->lp.rows[j].flags |= ROW_RARE;
}

/* If X_n = 1, then Y(-1) = Y(1), so Y_j = 0 for odd j, and so X_(n-w) = X_w. */
static void substitute_symmetric(struct instance *in) {
    if (in->q != 2 || !in->phases.eta || in->lp.out_of_memory)
        return;
    for (int w = 0; 2 * w < in->n; w++)
        lp_merge_columns(&in->lp, w, in->n - w);
    for (int j = 1; j <= in->n; j += 2)
        in->lp.rows[j].flags |= ROW_RARE;
}

void gauss_build(struct instance *in) {
    counting_build(in);
    gauss_add_rows(in);
    substitute_even(in);
    substitute_symmetric(in);
}

/* The three residue equations of C alone. They fix A(i) and A(-1), hence B(i) and B_n, while
 * B(-1) stays open along with A_n. */
void no_selector_build(struct instance *in) {
    counting_build(in);
    if (in->side == SIDE_CODE) {
        add_residues(in);
        substitute_even(in);
        return;
    }
    for (int a = 0; a < 2; a++)
        add_equation(in, (struct label){"phase", 1, {a}}, phase_row);
    add_selector(in);
    substitute_symmetric(in);
}
