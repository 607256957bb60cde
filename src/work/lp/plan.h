/* The plan of LPs: a state machine that takes replies in and gives tasks out. It does no I/O and
 * reads no clock.
 *
 * Cells go out in runs of consecutive k, so that a worker's warm starts stay useful, and the
 * costliest runs first, so that the tail is short. A cell's recheck goes to the worker that
 * screened it, ahead of any new cell. */
#pragma once
#include "table/folder/bounds.h"
#include "table/request/job.h"
#include "work/lp/messages.h"
#include "work/progress.h"

struct lp_plan;

/* Plans the job's missing work, and new certificates for the entries in `unproved`. Marks the job's
 * models as wanted in the ledger, and lets items that gave up be tried again. NULL if memory runs
 * out. */
struct lp_plan *lp_plan_new(struct ledger *ledger, const struct job *job,
                            const struct bounds *unproved, int workers);
void lp_plan_free(struct lp_plan *plan);

/* False if the worker, numbered from 0, should get nothing more for now. A worker that has no task
 * and gets none will never be needed again. */
bool lp_plan_next(struct lp_plan *plan, int worker, struct lp_task *task);
/* Enters the reply in the ledger, and returns its cell. */
const struct cell_state *lp_plan_accept(struct lp_plan *plan, int worker,
                                        const struct lp_reply *reply);
/* Whether the worker holds a task of this plan. */
bool lp_plan_is_busy(const struct lp_plan *plan, int worker);
struct progress *lp_plan_totals(struct lp_plan *plan);
