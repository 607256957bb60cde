/* An argument while it is being found: its branches, their steps, and what the steps have shown. */
#pragma once
#include "runtime/util/buffer.h"
#include "trusted/check/argument.h"

struct draft_step {
    enum step_rule rule;
    int weight;
    struct certificate farkas; /* of a split */
    bool needed;
};

/* All zero is an empty draft. */
struct draft {
    struct item item; /* with the branch in hand */
    struct draft_step *steps;
    int step_count, step_capacity;
    struct zeros zeros;
    /* Of the branches that are closed: */
    struct buffer branches;
    struct premise *premises;
    int premise_count, premise_capacity;
};

/* Forgets everything. */
void draft_clear(struct draft *draft);
/* Takes the certificate, which may be NULL. False if memory runs out, here and below. */
bool draft_add_step(struct draft *draft, enum step_rule rule, int weight,
                    struct certificate *farkas);
/* Ends the branch with the root LP's certificate, keeping only the steps that it needs. */
bool draft_close_branch(struct draft *draft, const struct certificate *root,
                        struct instance *scratch);
/* Appends the record of the closed branches, as certificate_encode does. */
void draft_encode(struct buffer *out, const struct draft *draft, bool conditional);
