/* The new rows of a parent of small dimension, place by place. */
#pragma once
#include "trusted/classification/parent.h"

enum { MOST_BACKTRACKED_WORDS = 1 << 16 };

/* Visits, in lexicographic order, rows x that are 0 at the pivots and whose coset weighs at least d
 * - t. It passes over none that parent_keeps would keep. */
MUST_CHECK int backtrack_rows(const struct parent *parent, int t, row_visitor *visit, void *context,
                              const struct listener *listener, struct lcdlp_error *error);
