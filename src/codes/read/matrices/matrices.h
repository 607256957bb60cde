/* Reads the matrices of a text, in the forms of docs/code.md. At each place the form is decided
 * first, and then that form's grammar has to account for every character. */
#pragma once
#include "codes/read/matrices/list.h"

/* The listener is told what was read, and what was passed over. Call matrices_clear whatever the
 * status. */
MUST_CHECK int matrices_parse(struct matrices *matrices, int q, const char *text,
                              const struct listener *listener, struct lcdlp_error *error);
