/* The part of a merge that carries a search over: the time that it has spent, and its material. */
#pragma once

#include "table/folder/results.h"

/* Copies the lines that `into` lacks. So separate searches add up, and merging twice adds nothing.
 */
MUST_CHECK int merge_search(struct results *into, const struct results *from,
                            struct lcdlp_error *error);
