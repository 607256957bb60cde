/* bounds.json, and what proves one of its entries (docs/formats.md, "What proves a bound"). */
#pragma once
#include "trusted/check/record.h"

#define BOUNDS_FILE "bounds.json"

enum bound_status {
    STATUS_CERTIFIED,
    STATUS_SCREENED,
    STATUS_UNDECIDED,
    STATUS_CONDITIONAL,
    STATUS_COUNT
};
extern const char *const status_names[STATUS_COUNT];

/* The model's bound lies from `feasible` to `bound`. These are equal unless it is undecided. */
struct bound {
    struct cell cell;
    int model, bound, feasible;
    enum bound_status status;
};

/* All zero is an empty table. */
struct bounds {
    struct bound *entries;
    int count, capacity;
    int format;
};

void bounds_clear(struct bounds *bounds);
/* By q, n, k and the model's name. A conditional entry follows the other of its model. */
int bound_compare(const void *left, const void *right);
/* LCDLP_BAD_INPUT for a later format than this program's. */
MUST_CHECK int bounds_read_format(struct bounds *bounds, const json_t *value,
                                  struct lcdlp_error *error);
/* Appends an entry of the file. */
MUST_CHECK int bounds_read_entry(struct bounds *bounds, const json_t *entry,
                                 struct lcdlp_error *error);
/* Sorts the entries, and refuses one that is listed twice. */
MUST_CHECK int bounds_sort(struct bounds *bounds, struct lcdlp_error *error);
/* All three, for the whole file. */
MUST_CHECK int bounds_from_json(struct bounds *bounds, const json_t *file,
                                struct lcdlp_error *error);

/* LCDLP_OK if the claims, which are valid, sorted and discharged, prove the entry. */
MUST_CHECK int bound_check(const struct bound *bound, const struct claims *claims,
                           struct lcdlp_error *error);
