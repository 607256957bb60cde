/* The code behind a cell's lower bound. These take a cell whose range has a code. */
#pragma once
#include "table/table.h"
#include "trusted/codes/generator.h"

/* The cell that the rules start from. */
struct cell table_code_root(struct table *table, struct cell cell);
/* The record of a cell whose code is a stored one. The caller releases it. */
MUST_CHECK int table_code_record(json_t **record, struct table *table, struct cell cell,
                                 struct lcdlp_error *error);
/* The matrix that the checker builds. Call generator_clear whatever the status. */
MUST_CHECK int table_code_matrix(struct generator *code, struct table *table, struct cell cell,
                                 struct lcdlp_error *error);
/* Appends how that code is made. */
MUST_CHECK int table_code_origin(struct buffer *out, struct table *table, struct cell cell,
                                 struct lcdlp_error *error);

/* Visits the rules from the root to the cell. Each has been applied `count` times in a row, and
 * gives that cell its code. */
typedef void rule_visitor(void *context, struct cell cell, struct lower lower, int count);
void table_code_rules(struct table *table, struct cell cell, rule_visitor *visit, void *context);
