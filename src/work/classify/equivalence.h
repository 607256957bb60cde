/* Exact classes under monomial maps, by McKay and Piperno's nauty. No proof relies on it. */
#pragma once
#include "runtime/util/buffer.h"
#include "trusted/classification/level.h"

/* Appends one matrix of each class among the level's codes, padded to length n, below a comment
 * with the order of its group. Sets *classes to their number. */
MUST_CHECK int equivalence_list(struct buffer *out, size_t *classes, const struct level *level,
                                int n, struct lcdlp_error *error);
