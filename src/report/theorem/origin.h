#pragma once
#include "table/derived.h"

/* Appends the sentences that say why a cell's lower bound holds, and which quantum code it gives.
 */
MUST_CHECK int origin_put(struct buffer *out, struct record_index *codes,
                          const struct lower_table *table, struct cell cell,
                          struct lcdlp_error *error);
