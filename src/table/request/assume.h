/* Tables of upper bounds for linear codes that the user asks to be taken as premises. */
#pragma once
#include "table/request/published.h"

/* Adds the file to the table. A file that a well-known linear code contradicts is LCDLP_BAD_INPUT:
 * it is wrong, or bounds LCD codes only. */
MUST_CHECK int assumptions_read(struct published *table, const char *path,
                                const struct listener *listener, struct lcdlp_error *error);
