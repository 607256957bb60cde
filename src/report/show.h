/* A cell's proof, for a person to read. */
#pragma once
#include "store/bounds.h"

/* Every certificate is checked before it is shown. LCDLP_FAILED if one is invalid or missing. */
int show_cell(struct buffer *out, const char *folder, struct cell cell, unsigned model_set,
              struct lcdlp_error *error);
