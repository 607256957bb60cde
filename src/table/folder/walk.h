/* The steps of an argument that the checker has accepted, one by one. */
#pragma once
#include "trusted/check/argument.h"
#include "trusted/check/record.h"

struct argument_step {
    struct item item;    /* with the branch */
    int number;          /* in the branch, from 1 */
    enum step_rule rule; /* STEP_RULES for the root LP, which ends the branch */
    int weight;
    bool has_lp; /* the record holds it, with its certificate */
};

/* A status other than LCDLP_OK ends the walk, which returns it. */
typedef int step_visitor(void *context, const struct argument_step *place,
                         const struct record *record, struct lcdlp_error *error);
MUST_CHECK int argument_walk(struct record *record, step_visitor *visit, void *context,
                             struct lcdlp_error *error);
