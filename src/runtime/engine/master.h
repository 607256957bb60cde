/* The master: feeds a plan's tasks to the workers, and their replies to the plan. */
#pragma once
#include "runtime/engine/plan.h"
#include "runtime/engine/transport.h"

struct master {
    const struct kind *const *kinds;
    const struct plan *plan;
    const struct transport *transport;
    const struct listener *listener;
    double patience; /* the seconds after which a silent worker is replaced */
    double deadline; /* a clock_now value */
    const volatile sig_atomic_t *stop;
    /* The owner's part. `watch` is called about ten times a second, and may be NULL. `sync` is
     * called often, and makes what the plan has stored safe when that is due. `publish` writes the
     * results out, now and then, and at the end unless there was a fault. */
    void (*watch)(void *context);
    int (*sync)(void *context, struct lcdlp_error *error);
    int (*publish)(void *context, struct lcdlp_error *error);
    void *context;
    /* Results: the replies handled, the time that storing and answering them took, and the sum of
     * the workers' time on tasks. */
    long messages;
    double master_seconds, worker_seconds;
};

/* Runs until nothing is left (LCDLP_OK), a stop is asked for (LCDLP_STOPPED), or a fault. */
MUST_CHECK int master_run(struct master *master, struct lcdlp_error *error);
