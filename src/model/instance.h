/* An item's LP, with the constants that its rows refer to.
 *
 * The unknowns X_0 = 1, X_1, ..., X_n are the weight distribution of a code S: the smaller of C
 * and its dual. The MacWilliams identities eliminate the other distribution, Y:
 *
 *     |S| Y_j = sum_w K_j(w) X_w.
 *
 * So (X, Y) is (A, B) if 2k <= n, and (B, A) otherwise. Column w of the LP is X_w, and
 * its line j is K_j, so a dense part with factors f adds sum_w f_w K_j(w) X_w to a row. */
#pragma once
#include "model/krawtchouk.h"
#include "model/lp.h"
#include "model/model.h"

enum side { SIDE_CODE, SIDE_DUAL };

struct instance {
    struct lp lp;
    struct item item;
    int q, n, d;
    struct branch branch; /* of C */

    enum side side;       /* which of the two codes S is */
    int dimension;        /* of S */
    struct branch phases; /* of S */
    mpz_t size;           /* |S| */
    mpz_t phase[4];       /* c_r of S */
    mpz_t total[4];       /* T_r of S */
    mpz_t less_m[4];      /* c_r - m, for projection.c */
    mpz_t minus_size;     /* likewise */
    mpz_t minus_one[4];
    mpz_t scratch;

    struct krawtchouk table;
    struct joint_table *joint;
};

void instance_init(struct instance *instance);
void instance_clear(struct instance *instance);
/* Replaces the LP by that of a valid item. Tables are kept while the length stays the same. */
int instance_build(struct instance *instance, const struct item *item, struct lcdlp_error *error);

/* For the models: the coefficient of a column in |S| A_w (SIDE_CODE) or |S| B_w (SIDE_DUAL). */
mpz_srcptr weight_entry(const struct instance *instance, enum side side, int w, int column);

/* The weight distributions of C and its dual at a point, times |S| point[0]. `code` and `dual`
 * have n + 1 entries each. */
void instance_weights(mpz_t *code, mpz_t *dual, const struct instance *instance, mpz_t *point);

extern const char counting_legend[], gauss_legend[], projection_legend[], joint_legend[];
void counting_build(struct instance *instance);
void gauss_build(struct instance *instance);
void gauss_add_rows(struct instance *instance);
void no_selector_build(struct instance *instance);
void projection_build(struct instance *instance);
void joint_build(struct instance *instance);
void joint_gauss_build(struct instance *instance);
int joint_audit(const struct instance *instance, mpz_t *point, struct lcdlp_error *error);
