/* A generator matrix as the proof that an LCD code exists (docs/formats.md, "Codes"). */
#pragma once
#include "trusted/check/claim.h"

/* LCDLP_OK if the record's rows are a basis of an LCD code with the item's cell, and with a minimum
 * distance of at least its d. */
int code_check(const struct item *item, const json_t *record, struct lcdlp_error *error);
