/* The supports of the lightest words of a short code. */
#pragma once
#include "codes/packed.h"

enum { MOST_LIGHT_WORDS = 2048 };

/* Lists one for each word, up to multiples, of the least weights that have `wanted` words in all,
 * and returns their number. A weight that would overfill the list is left out. The length is at
 * most 64. */
int light_words(uint64_t supports[MOST_LIGHT_WORDS], const struct packed *code, int wanted,
                bool portable);
