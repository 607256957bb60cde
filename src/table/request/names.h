/* Models' names as users type them. */
#pragma once
#include "trusted/lp/model.h"

#define DEFAULT_MODELS                                                                             \
    (MODEL_BIT(MODEL_COUNTING) | MODEL_BIT(MODEL_GAUSS) | MODEL_BIT(MODEL_PROJECTION))

/* Takes any letter case. The error lists the models. */
MUST_CHECK int model_parse(int *model, const char *name, struct lcdlp_error *error);
/* Reads a comma-separated list of names. */
MUST_CHECK int model_set_parse(unsigned *model_set, const char *text, struct lcdlp_error *error);

/* In a set of models, "best" stands for the strongest ones that need no budget. */
#define BEST_MODELS MODEL_BIT(30)
enum { AFFORDABLE_SPLITS = 80 }; /* the length up to which split LPs take seconds a cell */

static inline unsigned models_in_cell(unsigned model_set, struct cell cell) {
    unsigned best =
        MODEL_BIT(MODEL_PROJECTION) |
        MODEL_BIT(cell.q == 2 && cell.n <= AFFORDABLE_SPLITS ? MODEL_SPLIT : MODEL_RESIDUAL);
    return model_set & BEST_MODELS ? (model_set & ~BEST_MODELS) | best : model_set;
}
