/* Which LP of a cell to solve next. Pure functions of what is known about it. */
#pragma once
#include "table/cells/cell_state.h"

/* The most items that one cell's recheck can need. */
enum { MAX_RECHECKS = LP_MODELS * (MAX_BRANCHES + 1) };

/* The next item to screen on the way to these models' bounds, or false if there is none. `hint` is
 * a guess at the counting bound. It changes the order of the items and never the result. */
bool screening_next(struct item *item, const struct cell_state *state, unsigned model_set,
                    int hint);

/* Amends the next item, where `projection` has been `expected` in the cell before, or 0. If that is
 * below the item's distance, the LPs in between would be solved in vain. Returns whether it has
 * changed the item. */
bool screening_expect(struct item *item, const struct cell_state *state, int expected);

/* A guess at the counting bound from the parameters alone. */
int screening_guess(struct cell cell);

/* Whether screening puts one of these models strictly below another that it refines. */
bool screening_improves(const struct cell_state *state, unsigned model_set);

/* Lists the items whose certificates would prove what screening says about these models, and
 * returns their number. */
int screening_rechecks(struct item items[MAX_RECHECKS], const struct cell_state *state,
                       unsigned model_set);
