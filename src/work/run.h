/* What a sweep and a search share: their launch, their master, their progress and their records. */
#pragma once
#include "cli/commands.h"
#include "cli/meter.h"
#include "runtime/engine/master.h"
#include "table/folder/results.h"

struct run {
    const struct sweep_request *request;
    struct results results;
    struct master master;
    const struct progress *totals;
    struct meter meter;
    struct listener listener;
    double started, deadline;
    const char *command; /* if the budget alone does not tell */
    double budget;       /* of a search or a classification */
    char date[32];
    bool fresh, has_stored;
};

/* Sets *elsewhere if -j has had the command run again under a launcher, whose status it returns.
 * Call it before any input is read, since a pipe can be read only once. */
MUST_CHECK int run_delegate(bool *elsewhere, const struct arguments *arguments,
                            struct lcdlp_error *error);
/* Opens the folder and finds the transport. Call results_close whatever the status. */
MUST_CHECK int run_open(struct run *run, const struct sweep_request *request,
                        struct lcdlp_error *error);
/* Carries the plan out, and records the run. `unit` names what its totals count. */
MUST_CHECK int run_plan(struct run *run, const struct plan *plan, const struct progress *totals,
                        const char *unit, struct lcdlp_error *error);
