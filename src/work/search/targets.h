/* Which cell a search tries next, and with which construction: a state machine like work/lp/plan.h.
 * Effort goes to the open cells that have had the least since they last paid, and to the
 * constructions that have been paying. It goes by counted work, so it is reproducible. */
#pragma once
#include "work/search/construction.h"
#include "work/search/messages.h"

struct target {
    struct cell cell;
    int upper, published; /* its certified bound, and a lower bound from the user's files, or 0 */
    bool seeded;
    double ease;                 /* of finding a better code by chance, up to about 1 */
    double spent[CONSTRUCTIONS]; /* work since its code last improved */
};

/* All zero is an empty list. */
struct targets {
    struct best_codes best;
    struct searcher searcher; /* for its random numbers and its region */
    struct target *list;
    int count, capacity;
    bool unpropagated[CODE_MAX_LENGTH + 1][CODE_MAX_LENGTH];
    double paid[CONSTRUCTIONS], spent[CONSTRUCTIONS]; /* both fade */
};

/* False if memory runs out. */
bool targets_add(struct targets *targets, struct target target);
/* Enters a code, and returns what best_codes_add does. */
unsigned targets_add_code(struct targets *targets, const struct found_code *found);
/* False if there is nothing to do. With `seeds_only`, it only gives cells their first code. */
bool targets_next(struct targets *targets, struct search_task *task, bool seeds_only);
/* Records how many of the targets a task has improved. */
void targets_credit(struct targets *targets, int construction, int improved);
/* NULL if the cell is none. */
struct target *targets_find(const struct targets *targets, struct cell cell);
void targets_clear(struct targets *targets);
