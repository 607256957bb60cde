/* What the names of rows and unknowns mean. */
#pragma once
#include "base/buffer.h"

/* One line for each kind of row of these models. */
void legend_put(struct buffer *out, unsigned model_set);
