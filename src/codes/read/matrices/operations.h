/* What a script may do to a matrix that it has written out. */
#pragma once
#include "codes/read/matrices/reader.h"

/* The length of a unit and its sign of multiplication, as in "Z(2)^0 * [[1, 0]]", or 0. */
size_t operations_factor_size(const char *at, int q);
/* Carries out what follows the value that began at `start`: a product with a unit, and if it
 * `is_matrix`, the last one, a transposition or NumPy's reshape. */
int operations_read(struct reader *r, bool is_matrix, const char *start);
/* LCDLP_BAD_INPUT, with the name of the operation at `at`. */
int operations_refuse(const struct scanner *s, const char *at);
/* The same if q = 4 and the text from `start` to the scanner's place has an entry 2 or 3, for a
 * program that would not take those for w and w^2. */
int operations_refuse_digits(const struct reader *r, const char *start);
