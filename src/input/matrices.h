/* Reads the matrices of a text, in the forms of docs/code.md. Every character is part of a matrix,
 * of a form that holds one, of a comment or of a title; anything else is an error. */
#pragma once
#include "input/matrix_builder.h"

/* The listener is told of each title. Call matrices_clear whatever the status. */
int matrices_parse(struct matrices *matrices, int q, const char *text,
                   const struct listener *listener, struct lcdlp_error *error);
