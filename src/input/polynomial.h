/* Cyclic codes, by their length and generator polynomial. */
#pragma once
#include "code/matrix.h"

/* The text is a sum such as "x^3 + 2*x - 1". It must divide x^n - 1. */
int cyclic_code_parse(struct matrix *generator, int q, int n, const char *text,
                      struct lcdlp_error *error);
