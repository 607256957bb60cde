/* What a set of verdicts on one cell says about each model's bound.
 *
 * Two facts spread a verdict: feasibility is monotone in d, and the models nest. A feasible
 * point serves every model that its own refines. An exclusion serves every model that refines
 * its own, in each branch that lies within the excluded one. */
#pragma once
#include "trusted/lp/model.h"

#include <stdint.h>

struct cover {
    struct cover_model {
        int16_t feasible; /* the largest d known to be feasible, or 0 */
        int16_t branch;   /* a full branch that the point at that d lies in, or -1 */
        /* By full branch, the least d known to be excluded; at first one above the Singleton
         * bound. Zero where the cell has fewer branches. */
        int16_t excluded[MAX_BRANCHES];
    } of[LP_MODELS];
};

void cover_init(struct cover *cover, struct cell cell);
void cover_add(struct cover *cover, const struct item *item, bool feasible);
/* The same for several verdicts on one model. Zeros in `more` say nothing. */
void cover_spread(struct cover *cover, int model, const struct cover_model *more);
/* The model's bound lies between cover_lower and cover_upper. */
int cover_lower(const struct cover *cover, int model);
int cover_upper(const struct cover *cover, int model);
/* The full branches that are not excluded at d, as a bit mask. At d = 0 that is all of them. */
unsigned cover_open(const struct cover *cover, int model, int d);
/* Whether every branch within the item's is excluded at its d. */
bool cover_excludes(const struct cover *cover, const struct item *item);
/* Whether some LP of the model is both feasible and excluded. */
bool cover_conflicts(const struct cover *cover, int model);
bool cover_consistent(const struct cover *cover);
/* Whether `cover` says all that `part` does about the models' bounds and branches. */
bool cover_includes(const struct cover *cover, const struct cover *part);
/* The models that are worth screening before this one, because their exclusions are cheaper. */
unsigned model_helpers(int model);

static inline bool cover_decides(const struct cover *cover, int model) {
    return cover_lower(cover, model) == cover_upper(cover, model);
}

/* From 0 to 3: how likely the branch is to be feasible at d, where another is not. */
static inline int branch_promise(const struct branch *branch, int d) {
    return (branch->even == (d % 2 == 0)) * 2 + !branch->eta;
}
