/* Rules 4 and 5: a step that reaches the full redundancy, and cannot be followed by all the others.
 */
#pragma once
#include "trusted/classification/cosets.h"

/* LCDLP_OK if no chain takes that step from the table's parent, which must allow it. This spoils
 * the table. */
MUST_CHECK int clique_refute(struct cosets *cosets, int t, const struct listener *listener,
                             struct lcdlp_error *error);
