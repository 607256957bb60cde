/* A generator matrix as the proof that an LCD code exists (docs/formats.md, "Codes"). */
#pragma once

#include "trusted/check/claim.h"

/* A distance whose proof takes more than 2 to this power words is not checked. */
enum { CODE_WORDS_EXPONENT = 35 };

/* LCDLP_OK if the record's rows are a basis of an LCD code with the item's cell, and with a minimum
 * distance of at least its d. With LCDLP_FAILED, *too_costly says that no fault was found. */
MUST_CHECK int code_check(const struct item *item, const json_t *record, bool *too_costly,
                          const struct listener *listener, struct lcdlp_error *error);
/* Whether the record passes all of that but the enumeration of words, and is within the limit. */
bool code_is_plausible(const struct item *item, const json_t *record);
