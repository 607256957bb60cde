/* A cell's proof, for a person to read. */
#pragma once
#include "store/confirm.h"

/* Shows the proof of the best bound among these models. With `all`, it shows every number, and the
 * other bounds' proofs. Every record is checked before it is shown: LCDLP_FAILED if one is invalid
 * or missing. */
int show_cell(struct buffer *out, const struct confirmed *table, struct cell cell,
              unsigned model_set, bool all, struct lcdlp_error *error);
