#include "model/model.h"

#include "model/instance.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#define COUNTING MODEL_BIT(MODEL_COUNTING)
#define NO_SELECTOR MODEL_BIT(MODEL_NO_SELECTOR)
#define GAUSS MODEL_BIT(MODEL_GAUSS)
#define JOINT MODEL_BIT(MODEL_JOINT)

const struct model models[MODEL_COUNT] = {
    [MODEL_COUNTING] = {.name = "counting",
                        .branching = BRANCH_NONE,
                        .max_length = MAX_LENGTH,
                        .glpk_bits = 30,
                        .legend = counting_legend,
                        .build = counting_build},
    [MODEL_NO_SELECTOR] = {.name = "gauss-no-selector",
                           .branching = BRANCH_WITHOUT_SELECTOR,
                           .binary_only = true,
                           .max_length = MAX_LENGTH,
                           .refines = COUNTING,
                           .helpers = COUNTING,
                           .glpk_bits = 30,
                           .legend = gauss_legend,
                           .build = no_selector_build},
    [MODEL_GAUSS] = {.name = "gauss",
                     .branching = BRANCH_FULL,
                     .max_length = MAX_LENGTH,
                     .refines = COUNTING | NO_SELECTOR,
                     .helpers = COUNTING,
                     .glpk_bits = 30,
                     .legend = gauss_legend,
                     .build = gauss_build},
    [MODEL_PROJECTION] = {.name = "projection",
                          .branching = BRANCH_FULL,
                          .max_length = MAX_LENGTH,
                          .refines = COUNTING | NO_SELECTOR | GAUSS,
                          .helpers = COUNTING | GAUSS,
                          .glpk_bits = 23,
                          .legend = projection_legend,
                          .build = projection_build},
    [MODEL_JOINT] = {.name = "joint",
                     .branching = BRANCH_NONE,
                     .binary_only = true,
                     .max_length = JOINT_MAX_LENGTH,
                     .refines = COUNTING,
                     .helpers = COUNTING,
                     .never_dual = true,
                     .legend = joint_legend,
                     .build = joint_build,
                     .audit = joint_audit},
    [MODEL_JOINT_GAUSS] = {.name = "joint-gauss",
                           .branching = BRANCH_FULL,
                           .binary_only = true,
                           .max_length = JOINT_MAX_LENGTH,
                           .refines = COUNTING | NO_SELECTOR | GAUSS | JOINT,
                           .helpers = COUNTING | GAUSS,
                           .never_dual = true,
                           .legend = joint_legend,
                           .build = joint_gauss_build,
                           .audit = joint_audit},
};

int model_find(const char *name) {
    for (int m = 0; m < MODEL_COUNT; m++)
        if (strcmp(name, models[m].name) == 0)
            return m;
    return -1;
}

int model_parse(int *model, const char *name, struct lcdlp_error *error) {
    char known[MODEL_COUNT * 32] = "", *end = known;
    for (int m = 0; m < MODEL_COUNT; m++) {
        if (strcasecmp(name, models[m].name) == 0) {
            *model = m;
            return LCDLP_OK;
        }
        end = stpcpy(stpcpy(end, m ? ", " : ""), models[m].name);
    }
    return FAIL_INPUT(error, "unknown model \"%.60s\"; the models are %s", name, known);
}

int model_set_parse(unsigned *model_set, const char *text, struct lcdlp_error *error) {
    *model_set = 0;
    while (*(text += strspn(text, ",; \t"))) {
        char name[64];
        size_t size = strcspn(text, ",; \t");
        snprintf(name, sizeof name, "%.*s", size < sizeof name ? (int)size : 63, text);
        int model = 0, status = model_parse(&model, name, error);
        if (status)
            return status;
        *model_set |= MODEL_BIT(model);
        text += size;
    }
    return *model_set ? LCDLP_OK : FAIL_INPUT(error, "the list of models is empty");
}

bool model_implies(int strong, int weak) {
    return strong == weak || (models[strong].refines & MODEL_BIT(weak));
}

int model_branches(struct branch out[MAX_BRANCHES], int model, struct cell cell) {
    return branch_list(out, models[model].branching, cell.q, cell.n, cell.k);
}

int model_find_branch(int model, struct cell cell, const char *name) {
    struct branch branches[MAX_BRANCHES];
    int count = model_branches(branches, model, cell);
    for (int b = 0; b < count; b++)
        if (strcmp(name, branches[b].name) == 0)
            return b;
    return -1;
}

int cell_validate(struct cell cell, unsigned model_set, struct lcdlp_error *error) {
    if (cell.q != 2 && cell.q != 3)
        return FAIL_INPUT(error, "q must be 2 or 3, not %d", cell.q);
    if (cell.n < 2 || cell.n > MAX_LENGTH)
        return FAIL_INPUT(error, "n must be from 2 to the limit of %d, not %d", MAX_LENGTH, cell.n);
    if (cell.k < 1 || cell.k >= cell.n)
        return FAIL_INPUT(error, "k must be from 1 to n-1 = %d, not %d", cell.n - 1, cell.k);
    for (int m = 0; m < MODEL_COUNT; m++) {
        if (!(model_set & MODEL_BIT(m)))
            continue;
        if (models[m].binary_only && cell.q != 2)
            return FAIL_INPUT(error, "the model %s exists for q = 2 only", models[m].name);
        if (cell.n > models[m].max_length)
            return FAIL_INPUT(error, "the model %s is limited to n <= %d, and n is %d",
                              models[m].name, models[m].max_length, cell.n);
    }
    return LCDLP_OK;
}

int cell_compare(struct cell a, struct cell b) {
    if (a.q != b.q)
        return a.q - b.q;
    return a.n != b.n ? a.n - b.n : a.k - b.k;
}

struct branch item_branch(const struct item *item) {
    struct branch branches[MAX_BRANCHES];
    model_branches(branches, item->model, item->cell);
    return branches[item->branch];
}

struct item_text item_text(const struct item *item) {
    struct item_text out;
    snprintf(out.text, sizeof out.text, "%s q=%d n=%d k=%d d=%d branch %s",
             models[item->model].name, item->cell.q, item->cell.n, item->cell.k, item->d,
             item_branch(item).name);
    return out;
}
