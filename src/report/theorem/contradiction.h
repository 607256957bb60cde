/* One Farkas certificate in words: the exclusions about the unknowns that it needs, its rows, and
 * their sum. */
#pragma once
#include "report/theorem/notation.h"
#include "trusted/check/record.h"

/* Continues the open paragraph, and ends it. With `all`, every row is written out. Adds the terms
 * that it uses. LCDLP_FAILED if what it would print is no contradiction. */
MUST_CHECK int contradiction_put(struct prose *out, terms *used, const struct instance *in,
                                 const struct certificate *farkas, bool all,
                                 struct lcdlp_error *error);
/* As in "delsarte[3,0]" or "A[7]", for use within a formula. */
void label_put(struct prose *out, const struct label *label);
