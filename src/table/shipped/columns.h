/* What columns.py makes of the files in results/. */
#pragma once
#include <stdint.h>

struct shipped_column {
    const char *name; /* a model's, or "lower"; NULL ends the list */
    int q, longest;
    const uint16_t *values; /* by n, and then by k; 0 where there is none */
};

extern const struct shipped_column shipped_columns[];

struct shipped_question {
    const char *text; /* as a file of questions has it; NULL ends the list */
    double seconds;
    const struct shipped_use {
        int q, n, k; /* q = 0 ends the list */
        const char *model;
    } * uses; /* the values that rest on it */
};

extern const struct shipped_question shipped_classifications[];
