/* The characters of a text that holds matrices. */
#pragma once
#include "runtime/util/buffer.h"

#define BLANKS " \t"
#define DIGITS "0123456789"
#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"

struct scanner {
    int q;
    const char *original;
    char *text;  /* the same, without comments and prompts, with continued lines joined, and w for
                    the generator */
    int *origin; /* of each character of `text`, in the original */
    int *line_starts, line_count, comments;
    bool exponents; /* the entries are those of the generator, and -1 is zero */
    const char *at;
    struct lcdlp_error *error;
};

/* Call scanner_clear whatever the status. */
MUST_CHECK int scanner_init(struct scanner *s, int q, const char *text, struct lcdlp_error *error);
void scanner_clear(struct scanner *s);
int scanner_line(const struct scanner *s, const char *at);
/* LCDLP_BAD_INPUT, with the line and column of `at` before the message. */
int scanner_fail(const struct scanner *s, const char *at, const char *format, ...) PRINTF_LIKE(3);
/* The same for the word at s->at, which is not understood. */
int scanner_unexpected(const struct scanner *s);

void scanner_skip(struct scanner *s, const char *characters);
/* Each takes its text, after white space, if that comes next. */
bool scanner_take(struct scanner *s, const char *text);
bool scanner_number(struct scanner *s, long *value);
/* Takes "GF(q)" or a synonym, if one comes next. Another field is an error. */
int scanner_field(struct scanner *s, bool *found);
/* Takes the rest of the line if it is blank. */
bool scanner_end_line(struct scanner *s);
/* Takes a line of at most `most` whole numbers, and returns their count. If the line is anything
 * else, it takes nothing, and returns -1. */
int scanner_numbers(struct scanner *s, long *values, int most);
/* Whether nothing but blanks comes before s->at on its line. */
bool scanner_starts_line(const struct scanner *s);

/* The line feed that ends the line, or the end of the text. */
const char *line_end(const char *at);
/* The first character of the next line that is no blank. */
const char *line_after(const char *at);
