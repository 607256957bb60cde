/* What the names of rows and unknowns mean. */
#pragma once
#include "base/buffer.h"

/* The notation, and one line for each kind of row of these models. */
void legend_put(struct buffer *out, int q, unsigned model_set);
