/* The table that ships with the program: the values of results/, built in. */
#pragma once
#include "store/bounds.h"
#include "store/codes.h"

/* The model's certified bound in the cell, or 0 if the table has none. */
int shipped_bound(struct cell cell, int model);
/* The least of them, and the weakest model that gives it. 0 if there is none. */
int shipped_upper(int *model, struct cell cell);
/* The distance of the table's LCD code in the cell, or 0. */
int shipped_lower(struct cell cell);
/* LCDLP_BAD_INPUT, and what to do instead, unless the table has the cell. */
int shipped_require(struct cell cell, struct lcdlp_error *error);
/* All of it. False if memory runs out. */
bool shipped_table(struct bounds *bounds, struct lower_bounds *lower);
