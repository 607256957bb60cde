/* The new rows of a parent of small dimension, by backtracking. */
#pragma once
#include "trusted/classification/parent.h"

enum { MOST_BACKTRACKED_WORDS = 1 << 16 };

/* A status other than LCDLP_OK ends the enumeration, which returns it. */
typedef int row_visitor(void *context, struct tuple x);

/* Visits, in lexicographic order, rows x that are 0 at the pivots and whose coset weighs at least d
 * - t. It passes over none that is in normal form and least, if the parent's share has its digits
 * before the last pivot. */
MUST_CHECK int backtrack_rows(const struct parent *parent, int t, row_visitor *visit, void *context,
                              const struct listener *listener, struct lcdlp_error *error);
