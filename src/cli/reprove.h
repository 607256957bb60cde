/* Proving a part of the shipped table again, by the commands that made it. */
#pragma once
#include "runtime/util/file.h"
#include "table/request/selection.h"
#include "table/table.h"

/* Fills a new temporary folder with the proofs. `workers` is the value of -j, or NULL. Call
 * temporary_remove whatever the status. */
MUST_CHECK int reprove(struct path *folder, const struct selection *selection, const char *workers,
                       struct lcdlp_error *error);

/* The same for one cell. Unless models are `named`, the weakest one that gives its bound is enough.
 */
MUST_CHECK int reprove_cell(struct path *folder, struct range range, unsigned named,
                            struct lcdlp_error *error);
