/* Cyclic and quasi-cyclic codes, and their twisted kin, by their polynomials (docs/code.md). */
#pragma once
#include "codes/matrix.h"

/* One polynomial generates an ideal modulo x^n - constant. Several, divided by commas, are the
 * first rows of circulants of equal size, and a semicolon starts another row of circulants.
 * `constant` is the text of an element, or NULL for 1. */
MUST_CHECK int polynomials_parse(struct matrix *generator, int q, int n, const char *constant,
                                 const char *text, const struct listener *listener,
                                 struct lcdlp_error *error);
