/* The progress of many cells, by parameters. */
#pragma once
#include "table/cells/cell_state.h"

/* All zero is an empty ledger. */
struct ledger {
    struct cell_state **rows[ALPHABETS][MAX_LENGTH + 1];
};

void ledger_clear(struct ledger *ledger);
/* NULL if the ledger does not hold the cell, or no such cell exists. */
struct cell_state *ledger_find(const struct ledger *ledger, struct cell cell);
/* The distance of the cell's best stored LCD code, or 0. */
static inline int ledger_code(const struct ledger *ledger, struct cell cell) {
    const struct cell_state *state = ledger_find(ledger, cell);
    return state ? state->code : 0;
}
/* Finds or adds a valid cell. NULL if memory runs out. */
struct cell_state *ledger_get(struct ledger *ledger, struct cell cell);
/* The cell after `previous` in sorted order, the first for NULL, and NULL after the last. */
struct cell_state *ledger_next(const struct ledger *ledger, const struct cell_state *previous);

#define LEDGER_FOREACH(each, ledger)                                                               \
    for (struct cell_state * (each) = ledger_next(ledger, NULL); (each);                           \
         (each) = ledger_next(ledger, each))
