/* The sweep's fast route to what certificate_check says. It is exact too, but shares products
 * between dense rows, on the word of the advice. Tests hold it to the plain route. */
#pragma once
#include "solver/problem.h"
#include "trusted/check/certificate.h"

/* Whether the certificate is valid; false too if memory runs out. For a witness with the right
 * signs, the flag of every row that it breaks is set in `violated`, unless that is NULL. */
bool quick_check(const struct problem *problem, const struct certificate *certificate,
                 bool *violated);
/* sums[c] = sum_i multiplier_i entry(i, c), or 0 for a column that is fixed at zero. */
void quick_combine(mpz_t *sums, const struct problem *problem, const struct certificate *farkas);
/* Divides out the values' common factor. */
void certificate_reduce(struct certificate *certificate);
