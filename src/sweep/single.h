/* One cell, certified in the calling thread, with nothing stored. */
#pragma once
#include "input/published.h"
#include "ledger/progress.h"

/* Fills `progress`. LCDLP_FAILED if a model stays undecided. `assumed` may be NULL. */
int single_cell(struct progress *progress, struct cell cell, unsigned model_set, long effort,
                struct published *assumed, struct lcdlp_error *error);
