/* A sweep's --assume files replace what the folder has assumed before. */
#pragma once

#include "table/folder/index.h"
#include "table/request/published.h"

/* Withdraws each stored assumption that the files no longer make, with all that rests on it. That
 * is one for whose cell they have a weaker bound, or none although its source has the name of one.
 */
MUST_CHECK int assumptions_withdraw(struct record_index *records, const struct published *assumed,
                                    struct lcdlp_error *error);
