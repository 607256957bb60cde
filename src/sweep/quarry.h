/* Which cell a search tries next, and with which construction: a state machine like planner.h.
 * Effort goes to the open cells that have had the least since they last paid, and to the
 * constructions that have been paying. It goes by counted work, so it is reproducible. */
#pragma once
#include "search/construction.h"
#include "search/errand.h"

struct target {
    struct cell cell;
    int upper, published; /* its certified bound, and a lower bound from the user's files, or 0 */
    bool seeded;
    double ease;                 /* of finding a better code by chance, up to about 1 */
    double spent[CONSTRUCTIONS]; /* work since its code last improved */
};

/* All zero is an empty quarry. */
struct quarry {
    struct stock stock;
    struct workshop dice; /* for its random numbers and its region */
    struct target *targets;
    int count, capacity;
    bool unspread[CODE_MAX_LENGTH + 1][CODE_MAX_LENGTH];
    double paid[CONSTRUCTIONS], spent[CONSTRUCTIONS]; /* both fade */
};

/* False if memory runs out. */
bool quarry_add_target(struct quarry *quarry, struct target target);
/* Enters a find, and returns the shelves that keep it. */
unsigned quarry_add_find(struct quarry *quarry, const struct find *find);
/* False if there is nothing to do. With `seeds_only`, it only gives cells their first code. */
bool quarry_next(struct quarry *quarry, struct errand *errand, bool seeds_only);
/* Records how many of the targets an errand has improved. */
void quarry_credit(struct quarry *quarry, int construction, int improved);
/* NULL if the cell is none. */
struct target *quarry_target(const struct quarry *quarry, struct cell cell);
void quarry_clear(struct quarry *quarry);
