#include "ledger/ledger.h"

#include <stdlib.h>

void ledger_clear(struct ledger *ledger) {
    for (int field = 0; field < 2; field++)
        for (int n = 0; n <= MAX_LENGTH; n++) {
            struct progress **row = ledger->rows[field][n];
            for (int k = 0; row && k < n; k++)
                free(row[k]);
            free(row);
            ledger->rows[field][n] = NULL;
        }
}

struct progress *ledger_find(const struct ledger *ledger, struct cell cell) {
    if (cell_validate(cell, 0, NULL))
        return NULL;
    struct progress **row = ledger->rows[cell.q - 2][cell.n];
    return row ? row[cell.k] : NULL;
}

struct progress *ledger_get(struct ledger *ledger, struct cell cell) {
    struct progress ***row = &ledger->rows[cell.q - 2][cell.n];
    if (!*row && !(*row = calloc((size_t)cell.n, sizeof(struct progress *))))
        return NULL;
    struct progress **slot = &(*row)[cell.k];
    if (!*slot && (*slot = malloc(sizeof **slot)))
        progress_init(*slot, cell);
    return *slot;
}

struct progress *ledger_next(const struct ledger *ledger, const struct progress *previous) {
    struct cell at = previous ? previous->cell : (struct cell){2, 2, 0};
    for (; at.q <= 3; at.q++, at.n = 2)
        for (; at.n <= MAX_LENGTH; at.n++, at.k = 0) {
            struct progress **row = ledger->rows[at.q - 2][at.n];
            while (row && ++at.k < at.n)
                if (row[at.k])
                    return row[at.k];
        }
    return NULL;
}
