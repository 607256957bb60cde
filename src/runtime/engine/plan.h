/* The master's side of a kind of work. Workers are numbered from 0. If one is lost, the master has
 * another do its tasks, and the plan does not notice. */
#pragma once
#include "runtime/engine/kind.h"

struct plan {
    void *context;
    const long *left; /* the work is over when this is 0 */
    /* Fills the empty buffer with the worker's next task, unless it should get none for now. While
     * work is left and no worker has a task, one of them must get one. */
    int (*next)(void *context, int worker, struct buffer *task, struct lcdlp_error *error);
    /* Stores a reply to the worker's oldest task. A lost worker's unfinished task starts again, so
     * a reply that is not final may come twice. */
    int (*accept)(void *context, int worker, const struct buffer *reply, struct lcdlp_error *error);
};
