/* All that is known about one cell. */
#pragma once
#include "ledger/cover.h"
#include "ledger/facts.h"
#include "trusted/check/table.h"

enum policy { POLICY_NONE, POLICY_IMPROVEMENTS, POLICY_ALL };

struct progress {
    struct cell cell;
    unsigned wanted;     /* the models that some job has asked for and that belong in bounds.json */
    unsigned given_up;   /* the models in which an item got no verdict */
    struct cover exact;  /* from certificates */
    struct cover screen; /* from certificates and from screening */
    struct facts facts;
    double searched; /* core-seconds of searches for codes */
    int pending;     /* pieces of work that the running sweep has left on it */
};

void progress_init(struct progress *progress, struct cell cell);
/* Returns false if the verdict contradicts the screening so far, which then gives way. */
bool progress_add(struct progress *progress, const struct item *item, bool feasible, bool exact);
/* Adds another run's screening of the cell, unless it contradicts what is known. */
void progress_add_screening(struct progress *progress, const struct cover *screen);
/* The best bound that is proved for an argued model. */
int progress_argued(const struct progress *progress, int model, enum tier tier);
/* The least bound for LCD codes that is certified in any model. */
int progress_best(const struct progress *progress);
/* False unless the model has a conditional bound that is lower than its certified one. */
bool progress_conditional(struct bound *bound, const struct progress *progress, int model);
/* False while the model has no result to report. */
bool progress_bound(struct bound *bound, const struct progress *progress, int model);

extern const char *const policy_names[3];
