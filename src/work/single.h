/* A sweep of one cell, whose certificates are checked and not stored. */
#pragma once
#include "table/cells/cell_state.h"
#include "table/request/published.h"

/* Fills the state. LCDLP_FAILED if a model stays undecided. `assumed` may be NULL. */
MUST_CHECK int single_cell(struct cell_state *state, struct cell cell, unsigned model_set,
                           long effort, struct published *assumed, struct lcdlp_error *error);
