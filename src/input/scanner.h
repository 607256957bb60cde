/* The characters and the entries of a text that holds matrices. */
#pragma once
#include "base/buffer.h"

struct scanner {
    int q;
    const char *original;
    char *text;  /* the same, with comments and prompts blank, and continued lines joined */
    int *origin; /* of each character of `text`, in the original */
    const char *at;
    struct lcdlp_error *error;
};

/* Call scanner_clear whatever the status. */
int scanner_init(struct scanner *s, int q, const char *text, struct lcdlp_error *error);
void scanner_clear(struct scanner *s);
int scanner_line(const struct scanner *s, const char *at);
/* LCDLP_BAD_INPUT, with the line and column of `at` before the message. */
int scanner_fail(const struct scanner *s, const char *at, const char *format, ...) PRINTF_LIKE(3);
/* The same for the word at s->at, which is not understood. */
int scanner_unexpected(const struct scanner *s);

void scanner_skip(struct scanner *s, const char *characters);
/* Takes the text, after white space, if it comes next. */
bool scanner_take(struct scanner *s, const char *text);
/* Takes "GF(q)" or a synonym, if one comes next. Another field is an error. */
int scanner_field(struct scanner *s, bool *found);

/* What may end a row within a run of entries. */
enum gap { GAP_SEMICOLON, GAP_LINE, GAP_COMMA_LINE, GAP_LATEX, GAP_STRING, GAP_KINDS };

/* Entries in a row, with what lay between them. All zero is an empty run. */
struct run {
    struct buffer entries;
    struct run_gap {
        enum gap kind;
        size_t after; /* this many entries */
        const char *at;
    } * gaps;
    int gap_count, gap_capacity;
};

enum run_place { RUN_LINE, RUN_LIST, RUN_INNER_LIST, RUN_LATEX };

/* Reads entries and separators, up to the first character that is neither. RUN_LINE also ends with
 * the line. */
int scanner_run(struct scanner *s, struct run *run, enum run_place place);
void run_clear(struct run *run);
