/* steps.log: the steps of long arguments that were under way when a run ended. */
#pragma once
#include "runtime/util/buffer.h"
#include "table/cells/ledger.h"

/* All zero is an empty set of checkpoints. */
struct checkpoints {
    struct checkpoint {
        struct topic topic;
        struct buffer lines;
    } * list;
    int count, capacity;
};

/* Reads the checkpoints. With `repair`, as log_replay has it. */
MUST_CHECK int checkpoints_read(struct checkpoints *checkpoints, const char *folder, bool repair,
                                const struct ledger *ledger, const struct listener *listener,
                                struct lcdlp_error *error);
/* The lines about a cell and model, or "". */
const char *checkpoints_about(const struct checkpoints *checkpoints, struct cell cell, int model);
/* Whether every argument that the checkpoints are about has been finished. */
bool checkpoints_are_spent(const struct checkpoints *checkpoints, const struct ledger *ledger);
void checkpoints_clear(struct checkpoints *checkpoints);
