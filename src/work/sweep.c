#include "work/sweep.h"

#include <string.h>

static int next_task(void *sweep_plan, int worker, struct buffer *out, struct lcdlp_error *error) {
    struct sweep_plan *s = sweep_plan;
    struct lp_task task;
    struct argument_task argument;
    if (lp_plan_next(s->lps, worker, &task)) {
        task.effort = s->effort;
        buffer_add(out, &task,
                   offsetof(struct lp_task, items) + (size_t)task.count * sizeof *task.items);
    } else if (!lp_plan_is_busy(s->lps, worker) &&
               argument_plan_next(s->arguments, worker, &argument)) {
        buffer_add(out, &argument, argument_task_bytes(&argument));
        buffer_puts(out,
                    checkpoints_about(&s->results->checkpoints, argument.cell, argument.model));
    }
    return out->failed ? FAIL_MEMORY(error) : LCDLP_OK;
}

/* The ledger learns of a record only once it is stored, here and below. */
static int accept_lps(struct sweep_plan *s, int worker, const struct buffer *message,
                      struct lcdlp_error *error) {
    struct lp_reply reply;
    memcpy(&reply, message->data, sizeof reply);
    TRY(results_append(s->results, &certificate_log, message->data + sizeof reply,
                       message->size - sizeof reply, error));
    return results_add_screening(s->results, lp_plan_accept(s->lps, worker, &reply), reply.stage,
                                 reply.heading.seconds, error);
}

static int accept_argument(struct sweep_plan *s, int worker, const struct buffer *message,
                           struct lcdlp_error *error) {
    struct argument_reply reply;
    memcpy(&reply, message->data, sizeof reply);
    int status = results_append(s->results, reply.heading.final ? &argument_log : &steps_log,
                                message->data + sizeof reply, message->size - sizeof reply, error);
    if (status || !reply.heading.final)
        return status;
    const struct cell_state *state = argument_plan_accept(s->arguments, worker, &reply);
    return state ? results_add_attempt(s->results, state, reply.topic, reply.seconds, error)
                 : FAIL_MEMORY(error);
}

static int accept(void *sweep_plan, int worker, const struct buffer *message,
                  struct lcdlp_error *error) {
    return (strcmp(heading_of(message).kind, ARGUMENT_KIND) == 0 ? accept_argument : accept_lps)(
        sweep_plan, worker, message, error);
}

int sweep_plan_init(struct sweep_plan *s, struct results *results, const struct job *job,
                    long effort, int workers, struct lcdlp_error *error) {
    *s = (struct sweep_plan){.results = results, .effort = effort};
    if (!(s->lps = lp_plan_new(&results->ledger, job, &results->unproved, workers)) ||
        !(s->arguments = argument_plan_new(&results->ledger, job, &results->unproved, effort,
                                           workers, lp_plan_totals(s->lps))))
        return FAIL_MEMORY(error);
    s->totals = lp_plan_totals(s->lps);
    s->plan = (struct plan){s, &s->totals->left, next_task, accept};
    return LCDLP_OK;
}

void sweep_plan_clear(struct sweep_plan *s) {
    argument_plan_free(s->arguments);
    lp_plan_free(s->lps);
    *s = (struct sweep_plan){0};
}
