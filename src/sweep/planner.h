/* The planner of LPs: a state machine that takes replies in and gives tasks out. It does no I/O and
 * reads no clock.
 *
 * Cells go out in runs of consecutive k, so that a worker's warm starts stay useful, and the
 * costliest runs first, so that the tail is short. A cell's recheck goes to the worker that
 * screened it, ahead of any new cell. */
#pragma once
#include "input/job.h"
#include "store/bounds.h"
#include "sweep/protocol.h"
#include "sweep/totals.h"

struct planner;

/* Plans the job's missing work, and new certificates for the entries in `unproved`. Marks the job's
 * models as wanted in the ledger, and lets items that gave up be tried again. NULL if memory runs
 * out. */
struct planner *planner_new(struct ledger *ledger, const struct job *job,
                            const struct bounds *unproved, int workers);
void planner_free(struct planner *planner);

/* False if the worker, numbered from 0, should get nothing more for now. A worker that has no task
 * and gets none will never be needed again. */
bool planner_next(struct planner *planner, int worker, struct task *task);
/* Enters the reply in the ledger, and returns its cell. */
const struct progress *planner_accept(struct planner *planner, int worker,
                                      const struct reply *reply);
/* Whether the worker holds a task of this planner. */
bool planner_is_busy(const struct planner *planner, int worker);
struct plan_totals *planner_totals(struct planner *planner);
