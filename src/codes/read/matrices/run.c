#include "codes/read/matrices/run.h"

#include "codes/read/element.h"
#include "trusted/lp/alphabet.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static int add_entry(struct scanner *s, struct entry_run *run, int value, const char *at) {
    if (value >= s->q || value < -1)
        return scanner_fail(s, at, "%d is not an element of GF(%d)", value, s->q);
    if (value == -1)
        run->notation.minus_one = at;
    buffer_add(&run->entries, &(unsigned char){value < 0 ? alphabet(s->q)->negative[1] : value}, 1);
    return run->entries.failed ? FAIL_MEMORY(s->error) : LCDLP_OK;
}

static int add_digit(struct scanner *s, struct entry_run *run, int value, const char *at) {
    if (value >= 2)
        run->notation.high_digit = at;
    return add_entry(s, run, value, at);
}

static int read_name(struct scanner *s, struct entry_run *run, struct element e) {
    const char *start = s->at;
    if (e.value < 0)
        return scanner_fail(s, start, "\"%.*s\" is not an element of GF(%d)",
                            min_int(20, (int)strcspn(start, ",]\n")), start, s->q);
    if (e.letter && run->notation.letter && e.letter != run->notation.letter)
        return scanner_fail(s, start, "this matrix has two names for a generator of GF(4)");
    run->notation.name = start;
    run->notation.letter = (char)(e.letter ? e.letter : run->notation.letter);
    s->at += e.size;
    return add_entry(s, run, e.value, start);
}

/* A word of digits: one number, perhaps as 1., 1.0 or 1.000e+00, or entries packed together, with
 * either 0 or a dot for zero. */
static int read_digits(struct scanner *s, struct entry_run *run) {
    const char *start = s->at, *digit = start + (*start == '-' || *start == '+'), *c = digit + 1;
    size_t size = strspn(start, "0123456789.+-");
    if (isdigit((unsigned char)*digit)) {
        c += *c == '.' ? 1 + strspn(c + 1, "0") : 0;
        c += strncasecmp(c, "e+00", 4) == 0 ? 4 : 0;
        if (c >= start + size) {
            s->at = c;
            return add_digit(s, run, (*start == '-' ? -1 : 1) * (*digit - '0'), start);
        }
    }
    if (memchr(start, '0', size) && memchr(start, '.', size))
        return scanner_unexpected(s);
    int status = LCDLP_OK;
    for (; !status && s->at < start + size; s->at++) {
        int sign = *s->at == '-' && isdigit((unsigned char)s->at[1]) ? -1 : 1;
        s->at += sign < 0;
        if (*s->at == '-' || *s->at == '+')
            return scanner_unexpected(s);
        status = add_digit(s, run, *s->at == '.' ? 0 : sign * (*s->at - '0'), s->at);
    }
    return status;
}

/* NumPy prints a number as in "np.int64(1)". Returns the length before the digit, or 0. */
static size_t numpy_prefix_size(const char *at) {
    size_t size = strncmp(at, "np.int", 6) == 0 || strncmp(at, "np.uint", 7) == 0
                      ? 3 + strspn(at + 3, NAME_CHARACTERS)
                      : 0;
    return size && at[size] == '(' && isdigit((unsigned char)at[size + 1]) && at[size + 2] == ')'
               ? size + 1
               : 0;
}

bool run_has_numpy_scalar(const char *line) {
    return numpy_prefix_size(line + strspn(line, "[( "));
}

int run_read_word(struct entry_run *run, struct scanner *s) {
    const char *digit = s->at + numpy_prefix_size(s->at);
    if (digit > s->at) {
        s->at = digit + 2;
        return add_digit(s, run, *digit - '0', digit);
    }
    for (const char *start = s->at;;) {
        struct element e = element_named(s->at, s->q);
        bool digits = *s->at && strchr(s->at == start ? "0123456789.+-" : DIGITS, *s->at);
        if (!e.size && !digits)
            return LCDLP_OK;
        int status = e.size ? read_name(s, run, e) : read_digits(s, run);
        /* Digits and letters may be packed, as in 10w1. */
        if (status || s->q != 4 || (e.size && !e.letter))
            return status;
    }
}

/* How the words of a row divide it. */
struct grouping {
    size_t first, last;
    int words;
    bool commas;
    char pending; /* a separator that no entry has followed yet */
};

/* "1011 0101 11" is a row of ten, and so is "1000 011011". But in "1 0 10 1", 10 is a number. */
static int check_grouping(const struct scanner *s, struct grouping *g, size_t size,
                          const char *at) {
    bool packed = size > 1 || g->first > 1;
    if (g->words++ == 0)
        g->first = size;
    else if (packed && (g->commas || g->first == 1 ||
                        (g->words > 2 && (g->last != g->first || size > g->first))))
        return scanner_fail(
            s, at,
            "digits that stand together in this row make a number that is not an element of GF(%d)",
            s->q);
    g->last = size;
    return LCDLP_OK;
}

static int add_gap(struct scanner *s, struct entry_run *run, struct grouping *g, enum gap kind,
                   int size) {
    if (!GROW(run->gaps, run->gap_capacity, run->gap_count + 1))
        return FAIL_MEMORY(s->error);
    run->gaps[run->gap_count++] = (struct run_gap){kind, run->entries.size, s->at};
    *g = (struct grouping){0};
    s->at += size;
    return LCDLP_OK;
}

/* MATLAB goes on after three dots at the end of a line. NumPy puts them where it leaves entries
 * out. */
static int read_dots(struct scanner *s, const struct grouping *g, enum run_place place) {
    const char *end = s->at + 3 + strspn(s->at + 3, " \t");
    bool begun =
        g->words || (s->at - s->text > 1 && (strchr(";[", s->at[-1]) || strchr(";[", s->at[-2])));
    if (place != RUN_LIST || *end != '\n' || !begun)
        return scanner_fail(s, s->at,
                            "entries are missing where the dots stand; print the whole matrix");
    s->at = end + 1;
    return LCDLP_OK;
}

static int read_word(struct scanner *s, struct entry_run *run, struct grouping *g, bool *found) {
    const char *start = s->at;
    size_t before = run->entries.size;
    int status = run_read_word(run, s);
    *found = run->entries.size > before;
    if (status || !*found)
        return status;
    g->pending = 0;
    if (isdigit((unsigned char)*s->at) || (*s->at == '.' && s->at[1] != '.'))
        return scanner_unexpected(s);
    return check_grouping(s, g, run->entries.size - before, start);
}

/* Two separators enclose an entry. Only a comma may end a row, and none may start it. */
static int check_separator(const struct scanner *s, const struct entry_run *run,
                           struct grouping *g) {
    char c = *s->at;
    bool divides = c == ',' || c == '&', ends_row = strncmp(s->at, "\\\\", 2) == 0;
    bool in_row = g->words && s->at[strspn(s->at, ";| \t")] > '\n';
    if ((divides && (g->pending == c || !run->entries.size || (c == '&' && !g->words))) ||
        (ends_row && g->pending == '&') ||
        (c == ';' && s->at[1 + strspn(s->at + 1, " ")] == ';' && in_row))
        return scanner_fail(s, s->at, "an entry is missing here");
    g->commas |= divides && g->words;
    g->pending = (char)(divides ? c : g->pending);
    return LCDLP_OK;
}

int run_read(struct entry_run *run, struct scanner *s, enum run_place place) {
    struct grouping g = {0};
    int status = LCDLP_OK;
    run->entries.size = 0;
    run->gap_count = 0;
    for (bool more = true; !status && more && *s->at && !(status = check_separator(s, run, &g));) {
        char c = *s->at;
        if (c == '\n' && place == RUN_LINE)
            break;
        if (c == '\n' && place != RUN_LATEX)
            status = add_gap(s, run, &g, g.pending == ',' ? GAP_COMMA_LINE : GAP_LINE, 1);
        else if (c == ';')
            status = add_gap(s, run, &g, GAP_SEMICOLON, 1);
        else if (strncmp(s->at, "\\\\", 2) == 0)
            status = add_gap(s, run, &g, GAP_LATEX, 2);
        else if ((c == '"' || c == '\'') && place != RUN_LINE)
            status = add_gap(s, run, &g, GAP_STRING, 1);
        else if (strchr(" \t\n,&|\"'", c) || (c == '$' && place == RUN_LATEX))
            s->at++;
        else if (strncmp(s->at, "\\hline", 6) == 0)
            s->at += 6;
        else if (strspn(s->at, "0123456789.") == 3 && strncmp(s->at, "...", 3) == 0)
            status = read_dots(s, &g, place);
        else
            status = read_word(s, run, &g, &more);
    }
    return !status && g.pending == '&' && strchr("\n\\", *s->at)
               ? scanner_fail(s, s->at, "an entry is missing here")
               : status;
}

static int try_reading(struct entry_run *run, const struct scanner *s, const char *at,
                       const char *end, bool line) {
    struct scanner trial = *s;
    struct notation notation = run->notation;
    trial.at = at;
    trial.error = NULL;
    run->entries.size = 0;
    run->notation = (struct notation){0};
    int status = line ? run_read(run, &trial, RUN_LINE) : run_read_word(run, &trial);
    run->notation = notation;
    return status || trial.at != end ? 0 : (int)run->entries.size;
}

int run_try_word(struct entry_run *run, const struct scanner *s, const char *at, const char *end) {
    return try_reading(run, s, at, end, false);
}

int run_try_line(struct entry_run *run, const struct scanner *s, const char *at) {
    return try_reading(run, s, at, line_end(at), true);
}

unsigned run_row_ends(const struct entry_run *run) {
    unsigned ends = 1U << GAP_LATEX;
    size_t last[GAP_KINDS] = {0};
    for (int i = 0; i < run->gap_count; i++) {
        const struct run_gap *gap = &run->gaps[i];
        if ((gap->kind == GAP_SEMICOLON || gap->kind == GAP_STRING) &&
            gap->after > last[gap->kind] + 1)
            ends |= 1U << gap->kind;
        last[gap->kind] = gap->after;
    }
    return ends;
}

void entry_run_clear(struct entry_run *run) {
    buffer_clear(&run->entries);
    free(run->gaps);
    *run = (struct entry_run){0};
}
