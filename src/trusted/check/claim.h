/* What the records of a folder claim, and the lists of such claims. */
#pragma once
#include "trusted/base/json.h"
#include "trusted/model/model.h"

enum claim_kind {
    CLAIM_WITNESS, /* the item's LP is feasible */
    CLAIM_FARKAS,  /* the item's LP is infeasible */
};

struct claim {
    enum claim_kind kind;
    struct item item;
};

/* All zero is an empty list. */
struct claims {
    struct claim *list;
    int count, capacity;
};

/* Reads "q", "n", "k" and "model" from an object, and validates them together. */
int cell_and_model_read(struct cell *cell, int *model, const json_t *object,
                        struct lcdlp_error *error);
/* Reads what a record claims, without its proof. */
int claim_read(struct claim *claim, const json_t *record, struct lcdlp_error *error);

/* False if memory runs out. */
bool claims_add(struct claims *claims, const struct claim *claim);
void claims_clear(struct claims *claims);
/* Sorts by cell, as claims_about needs. */
void claims_sort(struct claims *claims);
/* The part of a sorted list that is about one cell. It shares the list's storage. */
struct claims claims_about(const struct claims *claims, struct cell cell);
