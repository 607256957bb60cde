/* What `lookup` prints. */
#pragma once
#include "table/table.h"

MUST_CHECK int lookup_put(struct buffer *out, struct table *table, struct cell cell, bool json,
                          struct lcdlp_error *error);
