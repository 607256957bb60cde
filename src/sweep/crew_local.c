#include "sweep/crew.h"
#include "sweep/worker.h"

static void send_task(void *context, int worker, const struct task *task) {
    (void)worker;
    worker_give(context, task);
}

static enum news receive(void *context, int *worker, struct buffer *message, double seconds) {
    *worker = 0;
    return worker_take(context, message, seconds) ? NEWS_REPLY : NEWS_NONE;
}

static void dismiss(void *context) {
    worker_stop(context);
}

int crew_in_process(struct crew *crew, struct lcdlp_error *error) {
    *crew = (struct crew){1, worker_start(), send_task, receive, dismiss};
    return crew->context ? LCDLP_OK : FAIL(error, LCDLP_FAULT, "cannot start a worker thread");
}
