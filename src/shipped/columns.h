/* What columns.py makes of the files in results/. */
#pragma once
#include <stdint.h>

struct shipped_column {
    const char *name; /* a model's, or "lower"; NULL ends the list */
    int q, longest;
    const uint16_t *values; /* by n, and then by k; 0 where there is none */
};

extern const struct shipped_column shipped_columns[];
