/* Reads a file line by line, in bounded memory. */
#pragma once
#include "runtime/util/buffer.h"

#include <sys/types.h>

enum { MAX_LINE_BYTES = 64 << 20 };

struct text_line {
    const char *text;   /* followed by a NUL; empty if the line is longer than MAX_LINE_BYTES */
    size_t size;        /* of `text`, without the line end */
    off_t offset, next; /* of this line and of the one after it */
    long number;
    bool terminated, overlong;
};

/* A status other than LCDLP_OK ends the scan, which returns it. */
typedef int line_visitor(void *context, const struct text_line *line, struct lcdlp_error *error);
MUST_CHECK int lines_scan(const char *path, line_visitor *visit, void *context,
                          struct lcdlp_error *error);
