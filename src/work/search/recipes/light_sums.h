/* Looks for light words in a quasi-twisted code. It proves nothing: that is left to the checker. */
#pragma once

#include "work/search/recipes/ideal.h"

/* The least weight among about so many sums of few rows of the code that the row and its shifts
 * span, or the first below `least`. It is 0 if the code's dimension is less than k. */
int light_sums(struct builder *builder, const struct ideal *ideal, struct vector row, int n, int k,
               int least, double words);
