/* What the programs print. Results go to stdout; progress, notices and errors to stderr. */
#pragma once
#include "runtime/util/buffer.h"

/* Prints "lcdlp: <message>" to stderr. */
extern const struct listener console;

/* Writes the text to the file, or to stdout if `path` is NULL or "-", and clears the buffer. */
MUST_CHECK int console_emit(struct buffer *text, const char *path, struct lcdlp_error *error);
/* As console_emit if `status` is LCDLP_OK; otherwise it only clears the buffer and returns that. */
MUST_CHECK int console_finish(int status, struct buffer *text, const char *path,
                              struct lcdlp_error *error);
/* Prints the error, if there is one, and returns the status. */
int console_conclude(int status, const struct lcdlp_error *error);
