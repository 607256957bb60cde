/* The table that ships with the program: the values of results/, built in. */
#pragma once
#include "table/derived.h"
#include "table/folder/bounds.h"
#include "table/request/selection.h"

/* The model's certified bound in the cell, or 0 if the table has none. */
int shipped_bound(struct cell cell, int model);
/* The least of them, and the weakest model that gives it. 0 if there is none. */
int shipped_upper(int *model, struct cell cell);
/* The longest cells that the table has for the alphabet. */
int shipped_longest(int q);

/* The lower ends up to a length, with counting from the length `counted` on. False if memory runs
 * out, here and below. */
bool shipped_lower_table(struct lower_table *table, int q, int longest, int counted);

/* The range of one cell, which may be beyond the table: its upper end is then 0. */
struct range_of_cell {
    struct lower lower;
    int upper, model;
};
bool shipped_range(struct range_of_cell *range, struct cell cell);

/* The distances of the codes that the table can build, up to CODE_MAX_LENGTH. */
bool shipped_codes(struct lower_bounds *codes);
/* LCDLP_BAD_INPUT, and what to do instead, unless the table has the cell, or k = n. */
MUST_CHECK int shipped_require(struct cell cell, struct lcdlp_error *error);
/* All of it that the selection has. */
bool shipped_table(struct bounds *bounds, struct lower_bounds *stored, struct lower_ends *ends,
                   const struct selection *selection);
