/* The view `ranges`: each cell's best code beside its best upper bound. */
#pragma once
#include "report/tables/builder.h"

void build_ranges(struct builder *builder);
/* The cell after this one that has a bound or a code. Start from an all-zero cell; *first follows
 * the entries. Both are for the selection only. */
bool ranges_next(struct cell *cell, int *first, const struct bounds *bounds,
                 const struct lower_bounds *lower, const struct selection *selection);
