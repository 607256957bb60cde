/* The table of models, and the items that name one LP each. */
#pragma once
#include "base/error.h"
#include "model/branch.h"

#include <stdint.h>

enum { MAX_LENGTH = 1024, JOINT_MAX_LENGTH = 32 };

/* A model comes after every model that it refines. */
enum model_id {
    MODEL_COUNTING,
    MODEL_NO_SELECTOR,
    MODEL_GAUSS,
    MODEL_PROJECTION,
    MODEL_JOINT,
    MODEL_JOINT_GAUSS,
    MODEL_COUNT
};

/* A set of models is a bit mask. */
#define MODEL_BIT(model) (1U << (model))
#define DEFAULT_MODELS                                                                             \
    (MODEL_BIT(MODEL_COUNTING) | MODEL_BIT(MODEL_GAUSS) | MODEL_BIT(MODEL_PROJECTION))

struct instance;

struct model {
    const char *name;
    enum branching branching;
    int max_length;
    /* The models whose every constraint follows from this one's. The checker relies on it. */
    unsigned refines;
    /* Those of them that are worth searching first, because their exclusions are cheaper. */
    unsigned helpers;
    /* Keeps the code's own weights as unknowns even where the dual is smaller. */
    bool never_dual;
    bool binary_only;
    /* log2(q^n) up to which GLPK's double simplex may screen. */
    int glpk_bits;
    /* For `show`: one line for each kind of row and unknown that the model adds. */
    const char *legend;
    void (*build)(struct instance *instance);
    /* An optional second check of a witness, whose coordinate 0 is its denominator. */
    int (*audit)(const struct instance *instance, mpz_t *point, struct lcdlp_error *error);
};

extern const struct model models[MODEL_COUNT];

struct cell {
    int q, n, k;
};

/* One LP. `branch` indexes the model's branch list. */
struct item {
    struct cell cell;
    int model, d, branch;
};

/* The model with this name, or -1. */
int model_find(const char *name);
/* As model_find, in any letter case, and with an error that lists the models. */
int model_parse(int *model, const char *name, struct lcdlp_error *error);
/* Reads a comma-separated list of names. */
int model_set_parse(unsigned *model_set, const char *text, struct lcdlp_error *error);
/* Whether `strong` is `weak` or refines it. */
bool model_implies(int strong, int weak);
int model_branches(struct branch out[MAX_BRANCHES], int model, struct cell cell);
/* The index of the model's branch with this name, or -1. */
int model_find_branch(int model, struct cell cell, const char *name);

/* LCDLP_BAD_INPUT unless the cell exists and every model of the set is defined on it. */
int cell_validate(struct cell cell, unsigned model_set, struct lcdlp_error *error);
int cell_compare(struct cell a, struct cell b);

static inline int singleton_bound(struct cell cell) {
    return cell.n - cell.k + 1;
}

struct branch item_branch(const struct item *item);
struct item_text {
    char text[112];
};
/* For example "gauss q=2 n=20 k=8 d=8 branch O,2,0". */
struct item_text item_text(const struct item *item);
