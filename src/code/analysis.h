/* The paper's characterisation of LCD codes, applied to one code. */
#pragma once
#include "code/matrix.h"
#include "trusted/model/model.h"

/* All zero is an empty analysis. */
struct analysis {
    struct cell cell;
    int hull;                      /* the dimension of C meet its dual, from the Gram matrix */
    mpz_t *weights, *dual_weights; /* n + 1 each */
    mpz_t *gauss_norm;             /* one: |W_C(zeta)|^2 */
    int distance, dual_distance;
    bool lcd;             /* by the Gram matrix and by the Gauss sum alike */
    struct branch branch; /* if it is LCD */
};

/* Reduces the generator matrix and analyses its row space. LCDLP_FAILED if the two criteria
 * disagree, which would be a fault in this program. Call analysis_clear whatever the status. */
int analysis_run(struct analysis *analysis, struct matrix *generator, struct lcdlp_error *error);
void analysis_clear(struct analysis *analysis);
