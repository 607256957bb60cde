/* Proving a part of the shipped table again, by the commands that made it. */
#pragma once
#include "runtime/util/file.h"
#include "table/request/selection.h"

/* Fills a new temporary folder with the proofs. `workers` is the value of -j, or NULL. Call
 * temporary_remove whatever the status. */
MUST_CHECK int reprove(struct path *folder, const struct selection *selection, const char *workers,
                       struct lcdlp_error *error);
