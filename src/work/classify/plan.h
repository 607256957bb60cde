/* The plan of classification. It works in rounds, each of which answers the questions whose
 * estimate is below a threshold, cheapest first. A question is shared among all workers, and the
 * next one starts only when a worker would otherwise be idle. */
#pragma once
#include "work/classify/enumeration.h"
#include "work/classify/questions.h"

struct classify_plan {
    struct results *results;
    const struct work_request *request;
    struct questions questions;
    /* While it is set, estimates take their premises from here, and no question is started. */
    const struct ledger *expected;
    double threshold, spent, budget, memory;
    int workers, held, *held_by;
    int *order, order_count,
        order_capacity; /* the round's questions: first to estimate, then to run */
    int next_estimate, next_start;
    int *running, running_count;
    int excluded, found; /* in this run */
};

/* Call classify_plan_clear whatever the status. */
MUST_CHECK int classify_plan_init(struct classify_plan *plan, struct setting *setting,
                                  struct lcdlp_error *error);
void classify_plan_clear(struct classify_plan *plan);

/* Starts a round, at a threshold that gives it work. Sets *started unless the budget is spent, or
 * no question is within reach. */
MUST_CHECK int classify_plan_start(struct classify_plan *plan, bool *started,
                                   struct lcdlp_error *error);

bool classify_plan_has_memory(const struct classify_plan *plan, const struct estimate *estimate);
/* Whether the round has a question whose estimate allows it to start. */
bool classify_plan_has_due(const struct classify_plan *plan);
/* Removes the checkpoints of questions that have their answers, which a kill may have left. */
void classify_plan_tidy(const struct classify_plan *plan);

/* Appends the worker's next task, if it should get one. The round is over when no worker holds one,
 * and none would get one. */
MUST_CHECK int classify_plan_next(struct classify_plan *plan, int worker, struct buffer *task,
                                  struct lcdlp_error *error);
MUST_CHECK int classify_plan_accept(struct classify_plan *plan, int worker,
                                    const struct buffer *reply, struct lcdlp_error *error);
