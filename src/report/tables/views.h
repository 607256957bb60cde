/* The tables that can be made from a table of bounds. */
#pragma once
#include "report/tables/builder.h"

MUST_CHECK int view_render(struct buffer *out, const struct bounds *bounds,
                           const struct view_request *request, struct lcdlp_error *error);
