/* A job's plan: first the planner's LPs, then the agenda's arguments, which may build on them. */
#pragma once
#include "store/results.h"
#include "sweep/agenda.h"
#include "sweep/plan.h"
#include "sweep/planner.h"

/* All zero is an empty schedule. */
struct schedule {
    struct plan plan;
    struct results *results;
    struct planner *planner;
    struct agenda *agenda;
    long effort;
};

/* For a plan that is carried out, the results must be open for writing. Call schedule_clear
 * whatever the status. */
int schedule_init(struct schedule *schedule, struct results *results, const struct job *job,
                  long effort, int workers, struct lcdlp_error *error);
void schedule_clear(struct schedule *schedule);
