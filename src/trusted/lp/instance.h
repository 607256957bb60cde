/* An item's LP, with the constants that its rows refer to (docs/models.md, "Notation").
 *
 * The unknowns X_0 = 1, X_1, ..., X_n are the weight distribution of a code S, which is C or its
 * dual. Column w is X_w. The other distribution is given by  |S| Y_j = sum_w K_j(w) X_w. */
#pragma once
#include "trusted/lp/krawtchouk.h"
#include "trusted/lp/lp.h"
#include "trusted/lp/model.h"

enum side { SIDE_CODE, SIDE_DUAL };

/* The unknowns A_w, B_w and p_w that the steps of an argument have shown to be zero. */
enum unknown { UNKNOWN_A, UNKNOWN_B, UNKNOWN_P };
struct zeros {
    bool of[3][MAX_LENGTH + 1];
};

struct split {
    int n1, n2;         /* the lengths of the blocks */
    bool is_word[2][4]; /* by side, and by union of blocks */
    bool knows_u;
    int u1, u2; /* if it does: the block weights of the all-one word's projection onto S */
};

struct instance {
    struct lp lp;
    struct item item;
    int q, n, d, m;
    struct branch branch; /* of C */

    enum side side;       /* which of the two codes S is */
    int dimension;        /* of S */
    struct branch phases; /* of S */
    mpz_t size;           /* |S| */
    mpz_t phase[4];       /* c_r of S */
    mpz_t total[4];       /* T_r of S */

    struct zeros zeros;
    struct split split;

    struct krawtchouk table;
    struct krawtchouk shorter[SPLIT_MAX_LENGTH + 1]; /* for joint and split LPs, by length */
};

void instance_init(struct instance *in);
void instance_clear(struct instance *in);
/* Sets the constants, and leaves the LP empty, or out of memory. */
void instance_begin(struct instance *in, const struct item *item, const struct zeros *zeros);

/* Replaces the LP by that of a valid item. */
MUST_CHECK int instance_build(struct instance *in, const struct item *item,
                              struct lcdlp_error *error);

/* The same, with more unknowns that are zero. */
MUST_CHECK int instance_build_root(struct instance *in, const struct item *item,
                                   const struct zeros *zeros, struct lcdlp_error *error);
/* Replaces it by the split LP that is feasible if this unknown is not zero at the weight. */
MUST_CHECK int instance_build_split(struct instance *in, const struct item *item,
                                    const struct zeros *zeros, enum unknown kind, int weight,
                                    struct lcdlp_error *error);

/* Whether the code, or its dual, is known to have no word of this weight. */
bool vanishes(const struct instance *in, enum side side, int w);
/* Adds `factor` times the coefficient of a column in |S| A_w (SIDE_CODE) or |S| B_w (SIDE_DUAL). */
void add_weight(mpz_t entry, long factor, const struct instance *in, enum side side, int w,
                int column);

static inline enum side other_side(enum side side) {
    return side == SIDE_CODE ? SIDE_DUAL : SIDE_CODE;
}

/* entry += factor value */
static inline void add_multiple(mpz_t entry, long factor, const mpz_t value) {
    if (factor > 0)
        mpz_addmul_ui(entry, value, factor);
    else
        mpz_submul_ui(entry, value, -factor);
}

/* entry += value */
static inline void add_small(mpz_t entry, long value) {
    if (value > 0)
        mpz_add_ui(entry, entry, value);
    else
        mpz_sub_ui(entry, entry, -value);
}

void delsarte_build(struct instance *in);
void counting_build(struct instance *in);
void gauss_build(struct instance *in);
void gauss_add_rows(struct instance *in);
void gauss_substitute(struct instance *in);
void no_selector_build(struct instance *in);
void projection_build(struct instance *in);
void joint_build(struct instance *in);
void joint_gauss_build(struct instance *in);
void linear_build(struct instance *in);
