/* An LP and its certificate in other programs' formats. Every number is exact. */
#pragma once
#include "store/catalogue.h"

/* CPLEX LP format, with a zero objective. */
void export_lp(struct buffer *out, const struct instance *instance);
/* VIPR 1.0: the LP with its feasible point, or with the derivation of a contradiction. */
void export_vipr(struct buffer *out, const struct proof *proof);

/* Appends numerator / denominator in lowest terms. The denominator is positive. */
void buffer_fraction(struct buffer *out, mpz_srcptr numerator, mpz_srcptr denominator);
