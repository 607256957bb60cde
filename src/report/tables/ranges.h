/* The view `ranges`: each cell's best code beside its best upper bound. */
#pragma once
#include "report/tables/builder.h"

MUST_CHECK int build_ranges(struct builder *builder, struct lcdlp_error *error);
