/* Which LP of a cell to solve next. Pure functions of what is known about it. */
#pragma once
#include "ledger/progress.h"

/* The most items that one cell's recheck can need. */
enum { MAX_RECHECKS = LP_MODELS * (MAX_BRANCHES + 1) };

/* The next item to screen on the way to these models' bounds, or false if there is none. `hint` is
 * a guess at the counting bound. It changes the order of the items and never the result. */
bool search_next(struct item *item, const struct progress *progress, unsigned model_set, int hint);

/* A guess at the counting bound from the parameters alone. */
int search_guess(struct cell cell);

/* A rough estimate of the seconds that the cell takes. Only its order of magnitude matters. */
double search_cost(struct cell cell, unsigned model_set);

/* Whether screening puts one of these models strictly below another that it refines. */
bool search_improves(const struct progress *progress, unsigned model_set);

/* Lists the items whose certificates would prove what screening says about these models, and
 * returns their number. */
int search_rechecks(struct item items[MAX_RECHECKS], const struct progress *progress,
                    unsigned model_set);
