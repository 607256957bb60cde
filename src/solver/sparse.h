/* A proposal, in floating point, for a Farkas certificate with few rows. */
#pragma once
#include "trusted/lp/lp.h"

/* A multiplier for each listed row, to within a common factor. It makes the sum of their sizes
 * least, each weighed by its cost and by the row's largest entry. False if there is no proposal. */
bool sparse_multipliers(mpq_t *multipliers, const struct lp *lp, const int *rows,
                        const double *costs, int count);
