/* A recipe as the steps of a proof. */
#pragma once

#include "report/theorem/notation.h"
#include "trusted/codes/recipes/recipe.h"

struct recipe_writer {
    struct prose *out;
    terms used;
    int codes; /* that have been named so far */
};

/* Names the node's code, after those that it is made of, and sets *name to its number. */
MUST_CHECK int recipe_put(int *name, struct recipe_writer *writer, int q, const json_t *node,
                          struct lcdlp_error *error);
