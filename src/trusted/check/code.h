/* A generator matrix, or a recipe for one, as the proof that an LCD code exists (docs/formats.md,
 * "Codes"). */
#pragma once
#include "trusted/check/claim.h"
#include "trusted/codes/recipes/recipe.h"

/* LCDLP_OK if the record gives an LCD code with the claim's cell, and with a minimum distance of at
 * least its d. It fills an empty code; call generator_clear whatever the status. */
MUST_CHECK int code_check(struct generator *code, const struct claim *claim, const json_t *record,
                          struct recipe_setting *setting, struct lcdlp_error *error);
