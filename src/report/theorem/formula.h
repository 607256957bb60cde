/* A solved dimension as a theorem. */
#pragma once

#include "report/theorem/theorem.h"
#include "table/dimension.h"

void formula_theorem_put(struct buffer *out, struct table *shipped,
                         const struct dimension *dimension, const struct theorem_request *request);
