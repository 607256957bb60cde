#include "ledger/progress.h"

#include "base/buffer.h"

const char *const policy_names[3] = {"none", "improvements", "all"};

void progress_init(struct progress *progress, struct cell cell) {
    *progress = (struct progress){.cell = cell};
    cover_init(&progress->exact, cell);
    progress->screen = progress->exact;
}

bool progress_add(struct progress *progress, const struct item *item, bool feasible, bool exact) {
    /* The cover records only one feasible branch, so it could overlook this contradiction. */
    bool overturned = feasible && cover_excludes(&progress->screen, item);
    if (exact)
        cover_add(&progress->exact, item, feasible);
    cover_add(&progress->screen, item, feasible);
    if (!overturned && cover_consistent(&progress->screen))
        return true;
    /* Keep the exclusions if withdrawing the feasible points in conflict is enough. */
    for (int m = 0; !feasible && m < LP_MODELS; m++)
        if (cover_conflicts(&progress->screen, m)) {
            progress->screen.of[m].feasible = progress->exact.of[m].feasible;
            progress->screen.of[m].branch = progress->exact.of[m].branch;
        }
    if (overturned || !cover_consistent(&progress->screen))
        progress->screen = progress->exact;
    return false;
}

void progress_add_screening(struct progress *progress, const struct cover *screen) {
    struct cover both = progress->screen;
    for (int m = 0; m < LP_MODELS; m++)
        cover_spread(&both, m, &screen->of[m]);
    if (cover_consistent(&both))
        progress->screen = both;
}

int progress_argued(const struct progress *progress, int model, enum tier tier) {
    int bound = facts_bound(&progress->facts, progress->cell, model, tier);
    return models[model].linear ? bound
                                : min_int(bound, cover_upper(&progress->exact, MODEL_PROJECTION));
}

int progress_best(const struct progress *progress) {
    return min_int(progress_argued(progress, MODEL_SPLIT, TIER_CERTIFIED),
                   cover_upper(&progress->exact, MODEL_JOINT_GAUSS));
}

bool progress_conditional(struct bound *bound, const struct progress *progress, int model) {
    if (!(progress->facts.listed & MODEL_BIT(model)))
        return false;
    int value = progress_argued(progress, model, TIER_CONDITIONAL);
    *bound = (struct bound){progress->cell, model, value, value, STATUS_CONDITIONAL};
    return value < progress_argued(progress, model, TIER_CERTIFIED);
}

bool progress_bound(struct bound *bound, const struct progress *progress, int model) {
    if (model_is_argued(model)) {
        int value = progress_argued(progress, model, TIER_CERTIFIED);
        *bound = (struct bound){progress->cell, model, value, value, STATUS_CERTIFIED};
        return progress->facts.listed & MODEL_BIT(model);
    }
    const struct cover *source = &progress->exact;
    enum bound_status status = STATUS_CERTIFIED;
    if (!cover_decides(source, model)) {
        if (progress->given_up & MODEL_BIT(model)) {
            status = STATUS_UNDECIDED;
        } else if (cover_decides(&progress->screen, model)) {
            source = &progress->screen;
            status = STATUS_SCREENED;
        } else {
            return false;
        }
    }
    *bound = (struct bound){.cell = progress->cell,
                            .model = model,
                            .bound = cover_upper(source, model),
                            .lower = max_int(1, cover_lower(source, model)),
                            .status = status};
    return true;
}
