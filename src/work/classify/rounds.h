/* The plan of `classify`. Sweeps prove the premises, and carry each new fact on to other cells.
 * Rounds of classification come between them. */
#pragma once
#include "work/classify/plan.h"
#include "work/sweep.h"

struct classify_run {
    struct plan plan;
    struct progress
        totals; /* the cells are those that are asked about; one is left until the end */
    struct classify_plan classify;
    struct sweep_plan sweep; /* while one is under way */
    struct job premises;     /* what a sweep has to prove */
    struct ledger expected;  /* what it will probably give */
    int swept;               /* the number of exclusions at the last sweep, or -1 */
    int sweep_tasks;         /* at the workers */
};

/* Call classify_run_clear whatever the status. With a dry run, the results need not be open for
 * writing, and the premises are the shipped table's. */
MUST_CHECK int classify_run_init(struct classify_run *run, struct results *results,
                                 const struct classify_request *request, int workers,
                                 struct lcdlp_error *error);
void classify_run_clear(struct classify_run *run);
