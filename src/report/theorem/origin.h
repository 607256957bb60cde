#pragma once
#include "table/derived.h"

/* Appends the sentences that say why a cell's lower bound holds, and which quantum code it gives.
 */
int origin_put(struct buffer *out, struct catalogue *codes, const struct lower_table *table,
               struct cell cell, struct lcdlp_error *error);
