/* The master: feeds a plan's tasks to a crew, and stores what comes back. */
#pragma once
#include "store/results.h"
#include "sweep/crew.h"
#include "sweep/plan.h"

struct master {
    struct results *results; /* open for writing */
    const struct plan *plan;
    const struct crew *crew;
    const struct listener *listener;
    double patience; /* the seconds after which a silent worker is replaced */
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
