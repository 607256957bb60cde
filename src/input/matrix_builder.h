/* Rows as they are read, gathered into matrices. */
#pragma once
#include "code/matrix.h"
#include "input/scanner.h"

/* All zero is an empty list. */
struct matrices {
    struct listed_matrix {
        struct matrix matrix;
        int line; /* where it starts */
    } * list;
    int count, capacity;
};
void matrices_clear(struct matrices *matrices);

struct matrix_builder {
    struct scanner scanner;
    struct run run;
    struct matrices *done;
    /* The matrix under way. */
    struct buffer entries;
    int rows, columns;
    const char *start;
};

/* Adds the run as rows, which end at the gaps whose kinds are in the bit mask. */
int builder_add_run(struct matrix_builder *builder, unsigned row_ends, const char *at);
/* Ends the matrix under way, if it has a row. */
int builder_finish(struct matrix_builder *builder);
/* The gaps at which a run ends rows in any form: LaTeX's, semicolons unless they divide single
 * entries, and the ends of strings of several entries. */
unsigned run_row_ends(const struct run *run);
