/* The matrices of a file, each with what the file says of its code. */
#pragma once
#include "codes/matrix.h"

/* 0 where nothing is stated. */
struct stated {
    int n, k;
    int least, most; /* of the minimum distance */
    int line;
};

/* All zero is an empty list. */
struct matrices {
    struct listed_matrix {
        struct matrix matrix;
        struct stated stated;
        const char *form;
        int line;       /* where it starts */
        bool minus_one; /* an entry was written so */
    } * list;
    int count, capacity;
};

void matrices_clear(struct matrices *matrices);

/* LCDLP_BAD_INPUT unless the code has the stated dimension, and a distance in the stated range. The
 * number of `rows` that were read may stand for the dimension. */
MUST_CHECK int stated_check(const struct stated *stated, int rows, int k, int least, int most,
                            struct lcdlp_error *error);
