/* A cell's range as theorems with their proofs, for a person to read. */
#pragma once

#include "report/theorem/notation.h"
#include "table/table.h"

enum { SIDE_LOWER, SIDE_UPPER, BOTH_SIDES };

struct theorem_request {
    struct cell cell;
    unsigned models;
    int side;
    bool all; /* every number, the proofs of the premises, and the other models' bounds */
    bool latex, standalone;
};

/* The lower side comes from `table`, and the upper from the folder of `proofs`, unless that is
 * NULL. LCDLP_FAILED if a record that one of the cell's bounds needs is invalid or missing. */
MUST_CHECK int theorem_put(struct buffer *out, struct table *table, struct table *proofs,
                           const struct theorem_request *request, struct lcdlp_error *error);

/* Appends the text, which in LaTeX gets its frame and its sources. */
void theorem_document(struct buffer *out, const struct prose *body, terms used,
                      const struct theorem_request *request);
