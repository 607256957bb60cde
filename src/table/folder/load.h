/* Reads a results folder into its ledger. */
#pragma once

#include "table/folder/folder.h"
#include "table/request/published.h"

/* All zero is the usual way. */
struct load_options {
    int threads;                     /* if not 0, every record is checked, on so many */
    const struct published *assumed; /* if not NULL, as for assumptions_withdraw */
};

/* With the lock held, it also repairs the logs. */
MUST_CHECK int results_load(struct results *results, struct load_options options,
                            struct lcdlp_error *error);
