/* The view `ranges`: each cell's best code beside its best upper bound. */
#pragma once
#include "report/tables/builder.h"

void build_ranges(struct builder *builder);
