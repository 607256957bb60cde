/* Matrices as programs write them: nested lists, constructors, and LaTeX environments. */
#pragma once
#include "input/matrix_builder.h"

/* Whether one starts here. */
bool expression_starts(const char *at);
/* Reads one. If it is a single row in brackets, that joins the matrix under way, and *row is set.
 * Otherwise its matrices are finished. Only a list that is not `named` can be one of several rows.
 */
int expression_read(struct matrix_builder *builder, bool named, bool *row);
