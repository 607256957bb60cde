#include "table/cells/verdicts.h"

#include "runtime/util/buffer.h"

void cover_init(struct cover *cover, struct cell cell) {
    struct branch branches[MAX_BRANCHES];
    int count = branch_list(branches, BRANCH_FULL, cell.q, cell.n, cell.k);
    for (int m = 0; m < LP_MODELS; m++) {
        cover->of[m] = (struct cover_model){.branch = -1};
        for (int b = 0; b < count; b++)
            cover->of[m].excluded[b] = (int16_t)(singleton_bound(cell) + 1);
    }
}

void cover_spread(struct cover *cover, int model, const struct cover_model *more) {
    for (int m = 0; m < LP_MODELS; m++) {
        struct cover_model *known = &cover->of[m];
        if (model_implies(model, m) && more->feasible > known->feasible) {
            known->feasible = more->feasible;
            known->branch = more->branch;
        }
        for (int b = 0; model_implies(m, model) && b < MAX_BRANCHES; b++)
            if (more->excluded[b] && more->excluded[b] < known->excluded[b])
                known->excluded[b] = more->excluded[b];
    }
}

void cover_add(struct cover *cover, const struct item *item, bool feasible) {
    struct cover_model verdict = {.branch = -1};
    if (feasible) {
        verdict.feasible = (int16_t)item->d;
        if (models[item->model].branching == BRANCH_FULL)
            verdict.branch = (int16_t)item->branch;
    } else {
        unsigned covers = item_branch(item).covers;
        for (int b = 0; b < MAX_BRANCHES; b++)
            verdict.excluded[b] = (int16_t)(covers >> b & 1 ? item->d : 0);
    }
    cover_spread(cover, item->model, &verdict);
}

int cover_lower(const struct cover *cover, int model) {
    return cover->of[model].feasible;
}

int cover_upper(const struct cover *cover, int model) {
    int excluded = 0;
    for (int b = 0; b < MAX_BRANCHES; b++)
        excluded = max_int(excluded, cover->of[model].excluded[b]);
    return excluded - 1;
}

unsigned cover_open(const struct cover *cover, int model, int d) {
    unsigned open = 0;
    for (int b = 0; b < MAX_BRANCHES; b++)
        if (cover->of[model].excluded[b] > d)
            open |= 1U << b;
    return open;
}

bool cover_excludes(const struct cover *cover, const struct item *item) {
    return !(item_branch(item).covers & cover_open(cover, item->model, item->d));
}

bool cover_conflicts(const struct cover *cover, int model) {
    const struct cover_model *known = &cover->of[model];
    /* LCD codes exist in every cell, so d = 1 is never excluded. */
    return max_int(1, known->feasible) > cover_upper(cover, model) ||
           (known->branch >= 0 && known->excluded[known->branch] <= known->feasible);
}

bool cover_consistent(const struct cover *cover) {
    for (int m = 0; m < LP_MODELS; m++)
        if (cover_conflicts(cover, m))
            return false;
    return true;
}

bool cover_includes(const struct cover *cover, const struct cover *part) {
    for (int m = 0; m < LP_MODELS; m++)
        for (int b = 0; b < MAX_BRANCHES; b++)
            if (part->of[m].feasible > cover->of[m].feasible ||
                part->of[m].excluded[b] < cover->of[m].excluded[b])
                return false;
    return true;
}

unsigned model_helpers(int model) {
    return models[model].refines & (MODEL_BIT(MODEL_COUNTING) | MODEL_BIT(MODEL_GAUSS));
}
