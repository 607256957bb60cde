/* A cell's best bound as a theorem with its proof, for a person to read. */
#pragma once
#include "table/table.h"

struct theorem_request {
    struct cell cell;
    unsigned models;
    bool all; /* every number, the proofs of the premises, and the other models' bounds */
    bool latex, standalone;
};

/* LCDLP_FAILED if a record that one of the cell's bounds needs is invalid or missing. */
MUST_CHECK int theorem_put(struct buffer *out, struct table *table,
                           const struct theorem_request *request, struct lcdlp_error *error);
