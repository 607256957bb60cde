/* A job's plan: first its LPs, then its arguments, which may build on them. */
#pragma once
#include "runtime/engine/plan.h"
#include "table/folder/results.h"
#include "work/arguments/plan.h"
#include "work/lp/plan.h"

/* All zero is an empty sweep_plan. */
struct sweep_plan {
    struct plan plan;
    const struct progress *totals;
    struct results *results;
    struct lp_plan *lps;
    struct argument_plan *arguments;
    long effort;
};

/* For a plan that is carried out, the results must be open for writing. Call sweep_plan_clear
 * whatever the status. */
MUST_CHECK int sweep_plan_init(struct sweep_plan *sweep_plan, struct results *results,
                               const struct job *job, long effort, int workers,
                               struct lcdlp_error *error);
void sweep_plan_clear(struct sweep_plan *sweep_plan);
