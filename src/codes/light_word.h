/* A word of a weight that is known to occur, in a code of any length. */
#pragma once
#include "codes/matrix.h"

/* Tries the sums of two rows, in random systematic forms (Lee and Brickell). False if a second or
 * so finds none, or memory runs out. The rows must be independent. */
bool light_word_find(unsigned char *word, const struct matrix *generator, int weight);
