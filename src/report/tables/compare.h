/* Our bounds beside published ones. */
#pragma once
#include "table/folder/bounds.h"
#include "table/folder/codes.h"
#include "table/request/published.h"

/* Of our bound to the published upper bound. */
enum relation { RELATION_NONE, RELATION_BELOW, RELATION_EQUAL, RELATION_ABOVE };
extern const char *const relation_names[4];

struct standing {
    struct published_bound published;
    enum relation relation;
    bool closed;   /* certified, and equal to an LCD lower bound */
    bool conflict; /* proved, and less than an LCD lower bound */
};

struct standing comparison_standing(const struct published *comparison, const struct bound *bound);
/* LCDLP_FAILED, naming the first, if any bound conflicts with a lower bound. */
MUST_CHECK int comparison_check(const struct published *comparison, const struct bounds *bounds,
                                struct lcdlp_error *error);

/* LCDLP_FAILED, naming the first, if a stored code is above a file's upper bound. */
MUST_CHECK int comparison_check_codes(const struct published *comparison,
                                      const struct lower_bounds *lower, struct lcdlp_error *error);
/* The same for a conditional bound, whose assumptions are then false. */
MUST_CHECK int conditional_check_codes(const struct bounds *bounds,
                                       const struct lower_bounds *lower, struct lcdlp_error *error);

/* The index after the last entry of the cell that entry `first` belongs to. */
int bounds_cell_end(const struct bounds *bounds, int first);
/* The least bound of these models among the entries from `first` to `end`, certified if one of the
 * least is. NULL if there is none. */
const struct bound *bounds_best(const struct bounds *bounds, int first, int end,
                                unsigned model_set);
