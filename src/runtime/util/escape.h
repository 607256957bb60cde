/* Appends text so that a format shows it and never obeys it. */
#pragma once
#include "runtime/util/buffer.h"

void escape_latex(struct buffer *out, const char *text, size_t size);
void escape_markdown(struct buffer *out, const char *text, size_t size);
/* One word of a POSIX shell. */
void escape_shell(struct buffer *out, const char *text);
