#include "sweep/schedule.h"

#include <string.h>

static bool next_task(void *schedule, int seat, struct buffer *out) {
    struct schedule *s = schedule;
    struct task task;
    struct inquiry inquiry;
    if (planner_next(s->planner, seat, &task)) {
        task.effort = s->effort;
        buffer_add(out, &task,
                   offsetof(struct task, items) + (size_t)task.count * sizeof *task.items);
        return true;
    }
    if (planner_is_busy(s->planner, seat) || !agenda_next(s->agenda, seat, &inquiry.question))
        return false;
    inquiry.kind = TASK_ARGUE;
    buffer_add(out, &inquiry, inquiry_size(&inquiry));
    buffer_puts(out,
                notes_about(&s->results->notes, inquiry.question.cell, inquiry.question.model));
    return true;
}

/* The ledger learns of a record only once it is stored, here and below. */
static int accept_reply(struct schedule *s, int seat, const struct buffer *message,
                        struct lcdlp_error *error) {
    struct reply reply;
    memcpy(&reply, message->data, sizeof reply);
    int status = results_append(s->results, &certificate_log, message->data + sizeof reply,
                                message->size - sizeof reply, error);
    if (status)
        return status;
    return results_add_record(s->results, planner_accept(s->planner, seat, &reply), reply.stage,
                              reply.heading.seconds, error);
}

static int accept_answer(struct schedule *s, int seat, const struct buffer *message,
                         struct lcdlp_error *error) {
    struct answer answer;
    memcpy(&answer, message->data, sizeof answer);
    int status =
        results_append(s->results, answer.heading.final ? &argument_log : &steps_log,
                       message->data + sizeof answer, message->size - sizeof answer, error);
    if (status || !answer.heading.final)
        return status;
    const struct progress *progress = agenda_accept(s->agenda, seat, &answer);
    return progress ? results_add_attempt(s->results, progress, answer.topic,
                                          answer.heading.seconds, error)
                    : FAIL_MEMORY(error);
}

static int accept(void *schedule, int seat, const struct buffer *message,
                  struct lcdlp_error *error) {
    return (heading_of(message).kind == TASK_ARGUE ? accept_answer : accept_reply)(schedule, seat,
                                                                                   message, error);
}

int schedule_init(struct schedule *s, struct results *results, const struct job *job, long effort,
                  int workers, struct lcdlp_error *error) {
    *s = (struct schedule){.results = results, .effort = effort};
    if (!(s->planner = planner_new(&results->ledger, job, &results->unproved, workers)) ||
        !(s->agenda = agenda_new(&results->ledger, job, &results->unproved, effort, workers,
                                 planner_totals(s->planner))))
        return FAIL_MEMORY(error);
    s->plan = (struct plan){s, planner_totals(s->planner), next_task, accept};
    return LCDLP_OK;
}

void schedule_clear(struct schedule *s) {
    agenda_free(s->agenda);
    planner_free(s->planner);
    *s = (struct schedule){0};
}
