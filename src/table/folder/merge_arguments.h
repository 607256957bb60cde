/* The part of a merge that copies arguments. */
#pragma once
#include "table/folder/results.h"

/* Copies the marked arguments that are new to `into`, or with NULL all of them and the journal's
 * attempts. Each is checked on its way: an invalid one ends the merge with LCDLP_FAILED. */
MUST_CHECK int merge_arguments(struct results *into, struct results *from, const bool *marked,
                               struct lcdlp_error *error);
