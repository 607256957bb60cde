/* An LP and its certificate in other programs' formats. Every number is exact. */
#pragma once
#include "runtime/util/buffer.h"
#include "trusted/check/record.h"

/* CPLEX LP format, with a zero objective. */
void export_lp(struct buffer *out, const struct instance *instance);
/* VIPR 1.0: the LP with its feasible point, or with the derivation of a contradiction. */
void export_vipr(struct buffer *out, const struct record *proof);

/* The sum of the rows times their multipliers, in the columns that are not fixed at zero. */
void farkas_sums(mpz_t *sums, const struct lp *lp, const struct certificate *farkas);
/* Appends numerator / denominator in lowest terms. The denominator is positive. */
void buffer_fraction(struct buffer *out, mpz_srcptr numerator, mpz_srcptr denominator);
