/* The part of a merge that carries the logs of a kind of work over. */
#pragma once
#include "table/folder/results.h"

/* Copies the lines that `into` lacks, of those that `wanted` accepts if it is not NULL. So separate
 * runs add up, and merging twice adds nothing. */
MUST_CHECK int merge_log(struct results *into, const struct results *from,
                         const struct log_format *log, bool (*wanted)(const char *line),
                         struct lcdlp_error *error);
