/* Weight distributions by enumeration. */
#pragma once
#include "codes/matrix.h"
#include "codes/sliced.h"

#include <stdint.h>

/* The largest dimensions that are enumerated: about 2^36 words. */
static inline int enumeration_limit(int q) {
    return by_alphabet(q, 36, 23, 18);
}

/* counts[w], for w up to the length, becomes the number of words of weight w that the rows span.
 * The rows must be independent, and no more than the limit. The listener may be NULL. */
MUST_CHECK int weights_enumerate(uint64_t *counts, const struct matrix *basis,
                                 const struct listener *listener, struct lcdlp_error *error);
