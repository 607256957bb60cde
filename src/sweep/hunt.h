/* The plan of a search for codes. The master keeps the best finds, and passes them on to every
 * worker with its next task. */
#pragma once
#include "input/job.h"
#include "store/results.h"
#include "sweep/plan.h"

struct hunt_request {
    const struct job *job;             /* for its cells, of one alphabet */
    const struct published *published; /* whose LCD lower bounds steer it */
    double budget; /* core-seconds for these cells, those of earlier runs included */
    long tasks;    /* if not 0, this run ends after so many */
    uint64_t seed;
};

struct hunt_totals {
    int cells, settled, improved;
    double spent;
};

struct hunt;

/* The results must be open for writing. */
int hunt_new(struct hunt **hunt, struct results *results, const struct hunt_request *request,
             int workers, struct lcdlp_error *error);
void hunt_free(struct hunt *hunt);
const struct plan *hunt_plan(struct hunt *hunt);
struct hunt_totals hunt_totals(const struct hunt *hunt);
/* Of the job's cells as the folder has them, with no plan. */
struct hunt_totals hunt_totals_of(const struct results *results, const struct job *job);
