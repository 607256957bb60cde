/* The forms. Each has a file of its own, with its grammar at the top. */
#pragma once
#include "codes/read/matrices/reader.h"

extern const struct form matrix_market, alist, q_extension, numbered_blocks, labelled_blocks,
    header_line, delimited_table, plain_rows, latex_decoration, ruler, title_line, script_query,
    script_assignment, bracketed_rows, expression;

/* Refuses any title that could be a damaged row of a matrix beside it. */
int titles_check(struct reader *r);
/* Takes the parameters in a comment just above a matrix as stated, if they have its length. */
void titles_read_comments(struct reader *r);
