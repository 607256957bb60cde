/* The request of `classify`, which `submit` reads too. */
#pragma once
#include "cli/commands.h"
#include "table/request/items.h"
#include "work/classify/questions.h"

struct classify_command {
    struct sweep_request sweep; /* its folder is empty without --out */
    struct items items;
    struct published published;
    struct classify_request request;
};

/* Call classify_command_clear whatever the status. */
MUST_CHECK int classify_command_read(struct classify_command *command,
                                     const struct arguments *arguments, struct lcdlp_error *error);
void classify_command_clear(struct classify_command *command);

/* Samples for at most so many seconds, and appends the sum of the estimates, with `each` below a
 * line for each. Sets *memory to the bytes that the master needs. */
MUST_CHECK int classify_command_estimate(struct buffer *out, double *memory,
                                         const struct classify_command *command, double seconds,
                                         bool each, struct lcdlp_error *error);
