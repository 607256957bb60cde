#include "sweep/crew.h"
#include "sweep/worker.h"

static bool send_task(void *context, int worker, const struct buffer *task) {
    struct buffer copy = {0};
    (void)worker;
    buffer_add(&copy, task->data, task->size);
    bool sent = !copy.failed && worker_give(context, &copy);
    buffer_clear(&copy);
    return sent;
}

static enum news receive(void *context, int *worker, struct buffer *message, double seconds) {
    *worker = 0;
    return worker_take(context, message, seconds) ? NEWS_REPLY : NEWS_NONE;
}

static bool dismiss(void *context) {
    worker_stop(context);
    return true;
}

int crew_in_process(struct crew *crew, struct lcdlp_error *error) {
    *crew = (struct crew){1, worker_start(), send_task, receive, NULL, dismiss};
    return crew->context ? LCDLP_OK : FAIL(error, LCDLP_FAULT, "cannot start a worker thread");
}
