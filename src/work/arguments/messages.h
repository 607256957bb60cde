/* The replies to the tasks of task.h. */
#pragma once
#include "table/cells/exclusions.h"
#include "work/arguments/arguer.h"

extern const struct kind argument_kind;

/* A final one is followed by the records of its exclusions, and any other by lines of a checkpoint.
 */
struct argument_reply {
    struct heading heading;
    struct topic topic;
    struct findings findings;
    double seconds; /* of the whole task */
};
