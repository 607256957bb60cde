/* The views that compare one model with another: improvements, differences and their summary. */
#pragma once
#include "report/tables/builder.h"

MUST_CHECK int build_pair_view(struct builder *builder, struct lcdlp_error *error);
