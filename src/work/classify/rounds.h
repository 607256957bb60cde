/* The plan of `classify`. Sweeps prove the premises, and carry each new fact on to other cells.
 * Rounds of classification come between them. */
#pragma once
#include "work/classify/plan.h"
#include "work/sweep.h"

struct classify_run {
    struct setting *setting;
    struct progress
        totals; /* the cells are those that are asked about; one is left until the end */
    struct classify_plan classify;
    struct sweep_plan sweep; /* while one is under way */
    struct job premises;     /* what a sweep has to prove */
    struct ledger expected;  /* what it will probably give */
    int swept;               /* the number of exclusions at the last sweep, or -1 */
    int sweep_tasks;         /* at the workers */
};
