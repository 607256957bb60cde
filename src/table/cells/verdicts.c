#include "table/cells/verdicts.h"

#include "runtime/util/buffer.h"

void verdicts_init(struct verdicts *verdicts, struct cell cell) {
    struct branch branches[MAX_BRANCHES];
    int count = branch_list(branches, BRANCH_FULL, cell.q, cell.n, cell.k);
    for (int m = 0; m < LP_MODELS; m++) {
        verdicts->of[m] = (struct model_verdicts){.branch = -1};
        for (int b = 0; b < count; b++)
            verdicts->of[m].excluded[b] = (int16_t)(singleton_bound(cell) + 1);
    }
}

void verdicts_spread(struct verdicts *verdicts, int model, const struct model_verdicts *more) {
    for (int m = 0; m < LP_MODELS; m++) {
        struct model_verdicts *known = &verdicts->of[m];
        if (model_implies(model, m) && more->feasible > known->feasible) {
            known->feasible = more->feasible;
            known->branch = more->branch;
        }
        for (int b = 0; model_implies(m, model) && b < MAX_BRANCHES; b++)
            if (more->excluded[b] && more->excluded[b] < known->excluded[b])
                known->excluded[b] = more->excluded[b];
    }
}

void verdicts_add(struct verdicts *verdicts, const struct item *item, bool feasible) {
    struct model_verdicts verdict = {.branch = -1};
    if (feasible) {
        verdict.feasible = (int16_t)item->d;
        if (models[item->model].branching == BRANCH_FULL)
            verdict.branch = (int16_t)item->branch;
    } else {
        unsigned covers = item_branch(item).covers;
        for (int b = 0; b < MAX_BRANCHES; b++)
            verdict.excluded[b] = (int16_t)(covers >> b & 1 ? item->d : 0);
    }
    verdicts_spread(verdicts, item->model, &verdict);
}

int verdicts_lower(const struct verdicts *verdicts, int model) {
    return verdicts->of[model].feasible;
}

int verdicts_upper(const struct verdicts *verdicts, int model) {
    int excluded = 0;
    for (int b = 0; b < MAX_BRANCHES; b++)
        excluded = max_int(excluded, verdicts->of[model].excluded[b]);
    return excluded - 1;
}

unsigned verdicts_open(const struct verdicts *verdicts, int model, int d) {
    unsigned open = 0;
    for (int b = 0; b < MAX_BRANCHES; b++)
        if (verdicts->of[model].excluded[b] > d)
            open |= 1U << b;
    return open;
}

bool verdicts_excludes(const struct verdicts *verdicts, const struct item *item) {
    return !(item_branch(item).covers & verdicts_open(verdicts, item->model, item->d));
}

bool verdicts_conflicts(const struct verdicts *verdicts, int model) {
    const struct model_verdicts *known = &verdicts->of[model];
    /* LCD codes exist in every cell, so d = 1 is never excluded. */
    return max_int(1, known->feasible) > verdicts_upper(verdicts, model) ||
           (known->branch >= 0 && known->excluded[known->branch] <= known->feasible);
}

bool verdicts_consistent(const struct verdicts *verdicts) {
    for (int m = 0; m < LP_MODELS; m++)
        if (verdicts_conflicts(verdicts, m))
            return false;
    return true;
}

bool verdicts_includes(const struct verdicts *verdicts, const struct verdicts *part) {
    for (int m = 0; m < LP_MODELS; m++)
        for (int b = 0; b < MAX_BRANCHES; b++)
            if (part->of[m].feasible > verdicts->of[m].feasible ||
                part->of[m].excluded[b] < verdicts->of[m].excluded[b])
                return false;
    return true;
}

unsigned model_helpers(int model) {
    return models[model].refines & (MODEL_BIT(MODEL_COUNTING) | MODEL_BIT(MODEL_GAUSS));
}
