/* The innermost loop of the minimum distance, in vector code that is chosen at run time. */
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Words, plane by plane: the halves of `low`, and then those of `high`. Only the first half is used
 * unless they are `wide`, and only `low` unless a digit has `two_bits`. */
struct planes {
    uint64_t *of[4];
    bool wide, two_bits;
};

/* The least Hamming distance from x, given by its planes, to the words from `first` up to `end`. */
typedef int nearest_function(const struct planes *words, size_t first, size_t end,
                             const uint64_t *x);
nearest_function *nearest_kernel(bool portable);
