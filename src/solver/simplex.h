/* The multi-precision dual simplex method. What it finds is a proposal, not a proof. */
#pragma once
#include "solver/tableau.h"

#include <stdatomic.h>

/* The columns that are basic and the rows that are tight. As a start it is only a hint, and may
 * come from another LP. All zero is an empty basis. */
struct basis {
    int *members; /* column c as c, row i as -1 - i */
    int count, capacity;
    int culprit; /* 1 + the row that could not be satisfied, or 0 */
};

bool basis_add(struct basis *basis, int member);
bool basis_copy(struct basis *to, const struct basis *from);
bool basis_of_tableau(struct basis *basis, const struct tableau *t);
void basis_clear(struct basis *basis);

enum simplex_end {
    SIMPLEX_FEASIBLE,
    SIMPLEX_INFEASIBLE,
    SIMPLEX_UNSTABLE, /* rounding errors have swamped the tableau */
    SIMPLEX_EXHAUSTED,
    SIMPLEX_NO_MEMORY
};

struct simplex {
    struct tableau *tableau;
    const bool *watched; /* by row: whether a ROW_RARE row is examined all the same */
    long *pivots_left;
    const atomic_bool *cancel; /* may be NULL */
    /* With SIMPLEX_INFEASIBLE: this line, times this sign, must be >= 0 and cannot be. */
    int line, sign;
};

/* Builds a fresh tableau with as much of the basis as is not singular. */
bool simplex_start(struct tableau *t, struct pool *pool, const struct basis *basis);
/* Takes a tableau on to the next LP, which has these shared rows first, and fixes no further column
 * at zero. */
bool simplex_go_on(struct tableau *t, int former_rows);
/* Pivots until the rows that it examines are satisfied. It adds rows that are violated, and columns
 * without which a line cannot be mended. */
enum simplex_end simplex_run(struct simplex *s);
/* Adds some of the rows that t->point violates, and returns their number, or -1 if memory runs out.
 * At the vertex, a row counts only if its line confirms that. */
int simplex_add_rows(struct simplex *s, bool at_vertex);
/* Adds some of the columns that reduce the line's violation. False if there are none. */
bool simplex_add_columns(struct tableau *t, int line);

/* One step, for witness.c as well. simplex_price gives every nonbasic variable a fresh cost, and
 * simplex_step pivots to raise sign * line. It returns false if nothing can raise it. */
void simplex_price(struct tableau *t);
bool simplex_step(struct tableau *t, int line, int sign);
/* The value of a row that the tableau does not hold, at t->point. False if memory runs out. */
bool simplex_row_value(double *value, struct tableau *t, int row);
bool simplex_examines(const struct simplex *s, int row);
