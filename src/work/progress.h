/* How much of a sweep is done. Its two plans keep one count between them. */
#pragma once
#include "table/cells/cell_state.h"

struct progress {
    long cells;     /* in the job */
    long stored;    /* of them, complete before this run */
    long left;      /* not yet finished */
    long recheck;   /* at the start: of those left, screened already */
    long undecided; /* finished in this run without a value */
    long limited;   /* attempts at arguments in which an LP gave up */
    long items, overturned;
    long arguments, arguments_left; /* of this run, those for the premises included */
    /* Estimates, in seconds of one core: of the whole job, of this run, and of what remains. */
    double whole_cost, cost, cost_left;
    char stage[80]; /* what advances within a long piece of work, or nothing */
};

/* A cell of the job is left as long as any piece of work on it is. */
static inline void progress_open_cell(struct progress *totals, struct cell_state *state) {
    totals->left += state->pending++ == 0;
    totals->stored = totals->cells - totals->left;
}

static inline void progress_close_cell(struct progress *totals, struct cell_state *state) {
    totals->left -= --state->pending == 0;
}
