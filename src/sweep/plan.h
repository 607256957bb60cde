/* Work for the master to hand out, whatever its kind. Each worker has a seat. */
#pragma once
#include "sweep/protocol.h"
#include "sweep/totals.h"

struct plan {
    void *context;
    const struct plan_totals *totals; /* the work is over when nothing is left */
    /* Appends the seat's next task. False if it should get none for now. */
    bool (*next)(void *context, int seat, struct buffer *task);
    /* Stores a reply to the seat's oldest task. */
    int (*accept)(void *context, int seat, const struct buffer *reply, struct lcdlp_error *error);
};
