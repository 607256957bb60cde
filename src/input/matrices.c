#include "input/matrices.h"

#include "input/expression.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define BLANKS " \t"

struct title {
    const char *at;
    int entries;  /* that it might hold, were it a row with a slip in it */
    int previous; /* the number of matrices before it */
};

struct reader {
    struct matrix_builder builder;
    struct title *titles;
    int title_count, title_capacity;
    bool bracketed;     /* the rows of the matrix under way are */
    bool named;         /* the next value follows "name =" */
    bool spaced;        /* a blank line has followed each of its rows, */
    bool gap;           /* and one follows the last */
    const char *header; /* a line "k n" above it, or NULL */
    long sizes[2];
};

static int finish(struct reader *r) {
    struct matrix_builder *p = &r->builder;
    long rows = p->rows ? r->sizes[r->sizes[0] == p->columns] : -1;
    if (r->header && p->rows != rows)
        return scanner_fail(&p->scanner, r->header,
                            "these sizes are not those of the %d rows below", p->rows);
    r->header = NULL;
    r->gap = false;
    return builder_finish(p);
}

/* Blank lines divide codes, unless there is one after every row. */
static int begin_row(struct reader *r, bool bracketed, bool followed_by_row) {
    struct matrix_builder *p = &r->builder;
    bool goes_on = r->header ? p->rows < r->sizes[r->sizes[0] == p->columns]
                             : (p->rows == 1 || r->spaced) && !followed_by_row;
    int status = p->rows && r->gap && !goes_on ? finish(r) : LCDLP_OK;
    r->spaced = p->rows && r->gap;
    r->gap = false;
    if (!status && p->rows && bracketed != r->bracketed)
        return scanner_fail(&p->scanner, p->scanner.at,
                            "this row has %sbrackets, and the one above has%s",
                            bracketed ? "" : "no ", bracketed ? " none" : "");
    r->bracketed = bracketed;
    return status;
}

static bool next_line_is_row(const char *at) {
    at += strcspn(at, "\n");
    at += *at ? 1 + strspn(at + 1, BLANKS) : 0;
    return *at && strchr("0123456789.-[(\"", *at);
}

/* Whether the line is two numbers, of which one is the length of the row below. */
static bool is_header(struct reader *r, long *sizes) {
    struct scanner trial = r->builder.scanner;
    char *middle, *end;
    sizes[0] = strtol(trial.at, &middle, 10);
    middle += strspn(middle, BLANKS ",x");
    if (!isdigit((unsigned char)*trial.at) || !isdigit((unsigned char)*middle))
        return false;
    sizes[1] = strtol(middle, &end, 10);
    if (end[strspn(end, BLANKS)] != '\n')
        return false;
    trial.error = NULL;
    size_t own = scanner_run(&trial, &r->builder.run, RUN_LINE) ? 0 : r->builder.run.entries.size;
    trial.at = end + strspn(end, BLANKS "\n[(");
    long next =
        scanner_run(&trial, &r->builder.run, RUN_LINE) ? 0 : (long)r->builder.run.entries.size;
    return next && next != (long)own && (next == sizes[0] || next == sizes[1]);
}

static int read_line(struct reader *r) {
    struct matrix_builder *p = &r->builder;
    struct scanner *s = &p->scanner;
    const char *start = s->at;
    long sizes[2];
    if (is_header(r, sizes)) {
        int status = finish(r);
        r->header = start;
        memcpy(r->sizes, sizes, sizeof sizes);
        s->at += strcspn(s->at, "\n");
        return status;
    }
    int status = begin_row(r, false, next_line_is_row(start));
    if (status || (status = scanner_run(s, &p->run, RUN_LINE)))
        return status;
    return *s->at && *s->at != '\n' && *s->at != '$'
               ? scanner_unexpected(s)
               : builder_add_run(p, run_row_ends(&p->run), start);
}

/* The length of "G :=", "G_{1} =" or the like, or 0. A parameter such as "n = 7" is a title. */
static size_t name_size(const char *at) {
    size_t size = strcspn(at, " \t\n=:<&"), end = size + strspn(at + size, BLANKS);
    if (!isalpha((unsigned char)*at) && *at != '\\')
        return 0;
    end += at[end] == ':' || at[end] == '&';
    if (at[end] != '=' || (memchr(at, '(', size) && !memchr(at, ')', size)))
        return 0;
    const char *value = at + end + 1 + strspn(at + end + 1, BLANKS);
    bool parameter = size == 1 && strchr("nkdq", *at) && isdigit((unsigned char)*value);
    return parameter ? 0 : end + 1;
}

/* What surrounds a matrix in LaTeX. */
static bool take_decoration(struct scanner *s) {
    static const char *const marks[] = {"$",
                                        "\\[",
                                        "\\]",
                                        "\\left(",
                                        "\\left[",
                                        "\\right)",
                                        "\\right]",
                                        "\\begin{equation}",
                                        "\\end{equation}",
                                        "\\begin{equation*}",
                                        "\\end{equation*}"};
    for (int i = 0; i < COUNT_OF(marks); i++)
        if (strncmp(s->at, marks[i], strlen(marks[i])) == 0) {
            s->at += strlen(marks[i]);
            if (i > 4)
                scanner_skip(s, ".,");
            return true;
        }
    return false;
}

/* A title has a word of two letters, or only names such as c1. It starts with no row, and opens no
 * list. */
static bool is_title(const char *at) {
    size_t size = strcspn(at, "\n");
    int depth = 0;
    bool word = false, names = isalpha((unsigned char)at[*at == '"']), several = false;
    if (*at == '[' && at[1 + strspn(at + 1, "0123456789,. ")] != ']')
        return false;
    if (expression_starts(at) &&
        (*at != '[' ||
         !isalpha((unsigned char)strchr(at, ']')[1 + strspn(strchr(at, ']') + 1, " _23-")])))
        return false;
    for (const char *c = at; c < at + size; c++) {
        bool letter = isalpha((unsigned char)*c) || (unsigned char)*c >= 0xc3;
        word |= letter &&
                (isalpha((unsigned char)c[1]) || (c == at && c[1 + strspn(c + 1, " ")] == '='));
        if (c > at && strchr(",; \t", c[-1]) && !strchr(",; \t\"", *c)) {
            names &= letter;
            several = true;
        }
        depth += (*c == '[') - (*c == ']');
        if (depth > 1 || *c == '&')
            return false;
    }
    return depth == 0 && *at != '\\' && (word || (names && several));
}

static int entries_in(const char *at) {
    int count = 0;
    for (size_t size; *at && *at != '\n'; at += size + !size) {
        size = strcspn(at, " \t\n,;[]()|\"'");
        size_t digits = 0, others = 0;
        for (size_t i = 0; i < size; i++) {
            digits += strchr("012.", at[i]) != NULL;
            others += isdigit((unsigned char)at[i]) && at[i] > '2';
        }
        if (!others && digits && (2 * digits > size || (*at == '-' && size == 2)))
            count += size <= 3 && (*at == '-' || memchr(at, '.', size)) ? 1 : (int)size;
    }
    return count;
}

static int read_title(struct reader *r) {
    struct scanner *s = &r->builder.scanner;
    const char *start = s->at, *end = start + strcspn(start, "\n");
    int status = r->header && !r->builder.rows ? LCDLP_OK : finish(r);
    if (!GROW(r->titles, r->title_capacity, r->title_count + 1))
        return FAIL_MEMORY(s->error);
    bool parameters = memmem(start, (size_t)(end - start), "ode over", 8);
    r->titles[r->title_count++] =
        (struct title){start, parameters ? 0 : entries_in(start), r->builder.done->count};
    for (const char *c = start; !status && c < end; c++) {
        bool found;
        s->at = c;
        if (strncmp(c, "Field of size ", 14) == 0 && strtol(c + 14, NULL, 10) != s->q)
            return scanner_fail(s, c, "the matrix is not over GF(%d)", s->q);
        status = isalpha((unsigned char)*c) ? scanner_field(s, &found) : LCDLP_OK;
    }
    s->at = end;
    return status;
}

static int read_expression(struct reader *r) {
    struct scanner *s = &r->builder.scanner;
    const char *inner = s->at + 1 + strspn(s->at + 1, " \t\n");
    bool row = !r->named && strchr("[({", *s->at) && !expression_starts(inner);
    int status = row ? begin_row(r, true, next_line_is_row(s->at)) : finish(r);
    if (status || (status = expression_read(&r->builder, r->named, &row)))
        return status;
    scanner_skip(s, BLANKS ",");
    if (*s->at == ';' || (*s->at == '.' && !row)) {
        scanner_skip(s, *s->at == ';' ? ";" : ".");
        return row && next_line_is_row(s->at) ? LCDLP_OK : finish(r);
    }
    return !*s->at || strchr("\n$\\[({", *s->at) ? LCDLP_OK : scanner_unexpected(s);
}

static int read_statement(struct reader *r) {
    struct scanner *s = &r->builder.scanner;
    size_t size = name_size(s->at);
    if (size) {
        s->at += size;
        r->named = true;
        return finish(r);
    }
    int status = !r->named && is_title(s->at) ? read_title(r)
                 : expression_starts(s->at)   ? read_expression(r)
                                              : read_line(r);
    r->named = false;
    return status;
}

/* A title that has nearly as many entries as the rows beside it is more likely a spoilt row. */
static int check_titles(const struct reader *r, const struct listener *listener) {
    const struct scanner *s = &r->builder.scanner;
    const struct matrices *done = r->builder.done;
    for (int i = 0; i < r->title_count; i++) {
        const struct title *t = &r->titles[i];
        for (int m = max_int(0, t->previous - 1); m <= t->previous && m < done->count; m++)
            if (t->entries >= 2 && t->entries + 1 >= done->list[m].matrix.columns)
                return scanner_fail(s, t->at,
                                    "this is a row with a bad entry, or a title that looks like "
                                    "one; put # before a title");
    }
    for (int i = 0; listener && i < r->title_count; i++)
        notify(listener, "line %d is taken for a title: %.*s", scanner_line(s, r->titles[i].at),
               min_int(70, (int)strcspn(r->titles[i].at, "\n")), r->titles[i].at);
    return LCDLP_OK;
}

int matrices_parse(struct matrices *matrices, int q, const char *text,
                   const struct listener *listener, struct lcdlp_error *error) {
    struct reader r = {.builder.done = matrices};
    struct scanner *s = &r.builder.scanner;
    int status = scanner_init(s, q, text, error);
    while (!status && (scanner_skip(s, BLANKS), *s->at)) {
        if (*s->at == '\n') {
            s->at++;
            r.gap |= s->at[strspn(s->at, BLANKS ",;")] == '\n';
        } else if (!take_decoration(s)) {
            status = strchr(",;", *s->at) && strchr("\n", s->at[strspn(s->at, BLANKS ",;")])
                         ? (scanner_skip(s, BLANKS ",;"), LCDLP_OK)
                         : read_statement(&r);
        }
    }
    if (!status && !(status = finish(&r)))
        status = matrices->count ? check_titles(&r, listener)
                                 : FAIL_INPUT(error, "there is no matrix in the text");
    scanner_clear(s);
    run_clear(&r.builder.run);
    buffer_clear(&r.builder.entries);
    free(r.titles);
    return status;
}
