/* The plan of a search for codes. The master keeps the best codes, and passes them on to every
 * worker with its next task. */
#pragma once
#include "runtime/engine/plan.h"
#include "table/folder/results.h"
#include "table/request/job.h"
#include "work/progress.h"

struct search_request {
    const struct job *job;             /* for its cells, of one alphabet */
    const struct published *published; /* whose LCD lower bounds steer it */
    struct record_index *shipped;      /* of the shipped codes, which it starts from; or NULL */
    double budget; /* core-seconds for these cells, those of earlier runs included */
    long tasks;    /* if not 0, this run ends after so many */
    uint64_t seed;
};

struct search_totals {
    int cells, settled, improved, copied;
    double spent;
};

struct search_plan;

/* The results must be open for writing. */
MUST_CHECK int search_plan_new(struct search_plan **plan, struct results *results,
                               const struct search_request *request, int workers,
                               struct lcdlp_error *error);
void search_plan_free(struct search_plan *plan);
const struct plan *search_plan_get(struct search_plan *plan);
const struct progress *search_plan_progress(const struct search_plan *plan);
struct search_totals search_plan_totals(const struct search_plan *plan);
/* Of the job's cells as the folder has them, with no plan. */
struct search_totals search_totals_of(const struct results *results, const struct job *job,
                                      bool fresh);
