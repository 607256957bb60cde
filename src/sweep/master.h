/* The master: feeds the planner's tasks to a crew, and stores what comes back. */
#pragma once
#include "store/results.h"
#include "sweep/crew.h"
#include "sweep/planner.h"

struct master {
    struct results *results; /* open for writing */
    struct planner *planner;
    const struct crew *crew;
    long effort;
    double deadline; /* a clock_now value */
    const volatile sig_atomic_t *stop;
    /* Called about ten times a second. May be NULL. */
    void (*watch)(void *context, const struct plan_totals *totals);
    void *context;
    /* Results: the replies handled, the time that storing and answering them took, and the sum of
     * the workers' time on tasks. */
    long messages;
    double master_seconds, worker_seconds;
};

/* Runs until nothing is left (LCDLP_OK), a stop is asked for (LCDLP_STOPPED), or a fault. Publishes
 * bounds.json now and then, and at the end unless there was a fault. */
int master_run(struct master *master, struct lcdlp_error *error);
