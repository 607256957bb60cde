/* A worker that solves nothing, for driving the planner in benchmarks and tests. */
#pragma once
#include "sweep/protocol.h"

/* Says whether an item of the task is feasible. */
typedef bool oracle(void *context, const struct task *task, const struct item *item);

/* The task's final reply. It ends early at an answer that contradicts what the task knows. */
static inline struct reply oracle_reply(struct task task, oracle *ask, void *context) {
    struct reply reply = {.cell = task.progress.cell, .stage = task.stage, .heading.final = true};
    bool recheck = task.stage == STAGE_RECHECK;
    struct item item;
    while (reply.count < (recheck ? task.count : REPLY_OUTCOMES) &&
           (recheck || search_next(&item, &task.progress, task.models, task.hint))) {
        if (recheck)
            item = task.items[reply.count];
        bool feasible = ask(context, &task, &item);
        reply.outcomes[reply.count++] =
            (struct outcome){item, feasible ? VERDICT_FEASIBLE : VERDICT_INFEASIBLE};
        if (!progress_add(&task.progress, &item, feasible, recheck))
            break;
    }
    return reply;
}
