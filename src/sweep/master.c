#include "sweep/master.h"

#include "base/clock.h"

#include <math.h>
#include <string.h>

#define WATCH_SECONDS 0.1
#define PUBLISH_SECONDS 30.0

/* Sends at most `most` tasks. */
static void feed(struct master *m, int worker, int most) {
    struct task task;
    for (; most > 0 && planner_next(m->planner, worker, &task); most--) {
        task.effort = m->effort;
        m->crew->send(m->crew->context, worker, &task);
    }
}

/* Stores a reply, and sends the worker what follows from it. */
static int handle(struct master *m, int worker, const struct buffer *message,
                  struct lcdlp_error *error) {
    struct reply reply;
    if (message->failed || message->size < sizeof reply)
        return FAIL(error, LCDLP_FAULT, "worker %d ran out of memory", worker + 1);
    memcpy(&reply, message->data, sizeof reply);
    /* The ledger learns of a certificate only once it is stored. */
    int status = results_add_certificates(m->results, message->data + sizeof reply,
                                          message->size - sizeof reply, error);
    if (status)
        return status;
    const struct progress *progress = planner_accept(m->planner, worker, &reply);
    m->worker_seconds += reply.seconds;
    feed(m, worker, TASK_DEPTH);
    return results_add_record(m->results, progress, reply.stage, reply.seconds, error);
}

/* Writing a large table takes a while, so that gets at most a hundredth of the time. */
static int publish(struct master *m, double *due, struct lcdlp_error *error) {
    double start = clock_now();
    int status = results_publish(m->results, error);
    *due = clock_now() + fmax(PUBLISH_SECONDS, 100 * (clock_now() - start));
    return status;
}

int master_run(struct master *m, struct lcdlp_error *error) {
    const struct plan_totals *totals = planner_totals(m->planner);
    struct buffer message = {0};
    double watch_due = 0, publish_due = clock_now() + PUBLISH_SECONDS;
    int status = LCDLP_OK;
    /* Every worker gets one task before any gets a second. */
    for (int i = 0; i < TASK_DEPTH * m->crew->workers; i++)
        feed(m, i % m->crew->workers, 1);

    while (!status && totals->left > 0) {
        int worker;
        enum news news = m->crew->receive(m->crew->context, &worker, &message, WATCH_SECONDS);
        double now = clock_now();
        if (news == NEWS_REPLY) {
            status = handle(m, worker, &message, error);
            m->messages++;
            m->master_seconds += clock_now() - now;
        }
        if (m->watch && now > watch_due) {
            m->watch(m->context, totals);
            watch_due = now + WATCH_SECONDS;
        }
        if (!status)
            status = results_tick(m->results, error);
        if (!status && now > publish_due)
            status = publish(m, &publish_due, error);
        if (news == NEWS_STOP_REQUEST || *m->stop || now > m->deadline)
            break;
    }
    buffer_clear(&message);
    if (!status)
        status = results_publish(m->results, error);
    return status || totals->left == 0 ? status : LCDLP_STOPPED;
}
