/* The progress of many cells, by parameters. */
#pragma once
#include "ledger/progress.h"

/* All zero is an empty ledger. */
struct ledger {
    struct progress **rows[2][MAX_LENGTH + 1];
};

void ledger_clear(struct ledger *ledger);
/* NULL if the ledger does not hold the cell, or no such cell exists. */
struct progress *ledger_find(const struct ledger *ledger, struct cell cell);
/* Finds or adds a valid cell. NULL if memory runs out. */
struct progress *ledger_get(struct ledger *ledger, struct cell cell);
/* The cell after `previous` in sorted order, the first for NULL, and NULL after the last. */
struct progress *ledger_next(const struct ledger *ledger, const struct progress *previous);

#define LEDGER_FOREACH(each, ledger)                                                               \
    for (struct progress * (each) = ledger_next(ledger, NULL); (each);                             \
         (each) = ledger_next(ledger, each))
