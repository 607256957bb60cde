/* Entries that follow each other, with what lies between them. */
#pragma once
#include "codes/read/matrices/scanner.h"

/* What may end a row within a run. */
enum gap { GAP_SEMICOLON, GAP_LINE, GAP_COMMA_LINE, GAP_LATEX, GAP_STRING, GAP_KINDS };

/* How the entries of one matrix are written. Each place is NULL until there is such an entry. */
struct notation {
    const char *high_digit; /* 2 or 3 */
    const char *minus_one;
    const char *name; /* of a generator */
    char letter;
};

/* All zero is an empty run. */
struct entry_run {
    struct buffer entries;
    struct run_gap {
        enum gap kind;
        size_t after; /* this many entries */
        const char *at;
    } * gaps;
    int gap_count, gap_capacity;
    struct notation notation; /* of all runs since it was last reset */
};

enum run_place { RUN_LINE, RUN_LIST, RUN_INNER_LIST, RUN_LATEX };

/* Reads entries and separators, up to the first character that is neither. RUN_LINE also ends with
 * the line. */
int run_read(struct entry_run *run, struct scanner *s, enum run_place place);
/* Appends the entries of one word, which are several if they are packed together. */
int run_read_word(struct entry_run *run, struct scanner *s);
/* The number of entries in the word at `at` if it ends just at `end`, and else 0. */
int run_try_word(struct entry_run *run, const struct scanner *s, const char *at, const char *end);
/* The number of entries from `at` on, if they fill the line, and else 0. */
int run_try_line(struct entry_run *run, const struct scanner *s, const char *at);
/* Whether the line starts, after any brackets, with an entry such as "np.int64(1)". */
bool run_has_numpy_scalar(const char *line);
/* The gaps at which a run ends rows in any form: LaTeX's, semicolons unless they divide single
 * entries, and the ends of strings of several entries. */
unsigned run_row_ends(const struct entry_run *run);
void entry_run_clear(struct entry_run *run);
