/* Models' names as users type them. */
#pragma once
#include "trusted/model/model.h"

#define DEFAULT_MODELS                                                                             \
    (MODEL_BIT(MODEL_COUNTING) | MODEL_BIT(MODEL_GAUSS) | MODEL_BIT(MODEL_PROJECTION))

/* Takes any letter case. The error lists the models. */
int model_parse(int *model, const char *name, struct lcdlp_error *error);
/* Reads a comma-separated list of names. */
int model_set_parse(unsigned *model_set, const char *text, struct lcdlp_error *error);
