/* From the ledger to a task for an arguer. */
#pragma once
#include "table/cells/ledger.h"
#include "table/request/names.h"
#include "table/request/published.h"
#include "work/arguments/task.h"

/* Fills in all but the effort, and returns a digest of the premises, which is never 0. `assumed`
 * may be NULL unless the topic is conditional. */
uint32_t premises_pose(struct argument_task *task, const struct ledger *ledger,
                       const struct published *assumed, struct topic topic);
/* The model that `exhaustive` or `linear-exhaustive` starts from in the cell. */
static inline int base_model(struct cell cell, int model) {
    bool splits = cell.q == 2 && cell.n <= AFFORDABLE_SPLITS;
    return !models[model].classifies ? model
           : models[model].linear    ? (splits ? MODEL_LINEAR_SPLIT : MODEL_LINEAR)
                                     : (splits ? MODEL_SPLIT : MODEL_RESIDUAL);
}

/* Whether the topic tries Y1 for the whole cell, which cites the dual's. Over F_2 that has gained
 * nothing. */
static inline bool cites_dual(struct topic t) {
    return t.model == MODEL_LINEAR_EXHAUSTIVE && t.cell.q > 2 && 2 * t.cell.k > t.cell.n;
}

/* The effort as an attempt records it. */
uint32_t effort_limit(long effort);
/* A rough estimate of the seconds that a task takes. */
double argument_cost(struct cell cell, int model);
