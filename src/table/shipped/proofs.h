/* The work that proves a part of the shipped table again. */
#pragma once
#include "runtime/util/buffer.h"
#include "table/request/selection.h"

#include <jansson.h>

/* The chosen models that have a shipped value in the cell. Past the table's lengths, where small
 * dimensions have values, a cell is chosen only if its length is named. */
unsigned shipped_models(const struct selection *selection, struct cell cell);

/* The job for the shipped values that the selection has, as a job file would state it. It has no
 * scan if there are none. NULL if memory runs out. */
json_t *shipped_job(const struct selection *selection);

/* Appends the classifications that those values rest on, as a file of questions. Returns the
 * core-seconds that they took. */
double shipped_questions(struct buffer *out, const struct selection *selection);
