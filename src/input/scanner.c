#include "input/scanner.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static size_t prompt_size(const char *line) {
    static const char *const prompts[] = {"gap> ", "sage: ", "....: ", ">>> ", ">> ", "> "};
    for (int i = 0; i < COUNT_OF(prompts); i++)
        if (strncmp(line, prompts[i], strlen(prompts[i])) == 0)
            return strlen(prompts[i]);
    return 0;
}

int scanner_init(struct scanner *s, int q, const char *text, struct lcdlp_error *error) {
    size_t size = strlen(text), kept = 0;
    *s = (struct scanner){q, text, calloc(size + 1, 1), calloc(size + 1, sizeof(int)), NULL, error};
    if (!s->text || !s->origin)
        return FAIL_MEMORY(error);
    for (const char *c = text; *c; c++) {
        bool starts_line = c == text || c[-1] == '\n';
        if (starts_line && (kept == 0 || s->text[kept - 1] == '\n'))
            c += prompt_size(c);
        bool whole_line = kept == 0 || s->text[kept - 1] == '\n';
        if (*c == '#' || *c == '%' || strncmp(c, "//", 2) == 0 || strncmp(c, "```", 3) == 0) {
            c += strcspn(c, "\n");
            if (whole_line && *c)
                continue; /* such a line is not a blank one between two codes */
        }
        if (!*c)
            break;
        /* GAP breaks a long line anywhere, with one backslash. LaTeX ends a row with two. */
        if (c[0] == '\\' && c[1] == '\n' && (c == text || c[-1] != '\\')) {
            c++;
            continue;
        }
        s->origin[kept] = (int)(c - text);
        s->text[kept++] = *c;
    }
    s->origin[kept] = (int)size;
    s->at = s->text;
    return LCDLP_OK;
}

void scanner_clear(struct scanner *s) {
    free(s->text);
    free(s->origin);
}

int scanner_line(const struct scanner *s, const char *at) {
    int line = 1;
    const char *end = s->original + s->origin[at - s->text];
    for (const char *c = s->original; (c = memchr(c, '\n', (size_t)(end - c))); c++)
        line++;
    return line;
}

int scanner_fail(const struct scanner *s, const char *at, const char *format, ...) {
    char message[400];
    int column = 1;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    for (int i = s->origin[at - s->text]; i > 0 && s->original[i - 1] != '\n'; i--)
        column += (s->original[i - 1] & 0xc0) != 0x80;
    return FAIL_INPUT(s->error, "line %d, column %d: %s", scanner_line(s, at), column, message);
}

int scanner_unexpected(const struct scanner *s) {
    if (!*s->at)
        return scanner_fail(s, s->at, "a bracket or an environment is never closed");
    int size = 1 + (int)strcspn(s->at + 1, " \t\n,;&[]()");
    return scanner_fail(s, s->at,
                        "\"%.*s\" is not a matrix entry, nor part of a form that is known",
                        min_int(size, 30), s->at);
}

void scanner_skip(struct scanner *s, const char *characters) {
    s->at += strspn(s->at, characters);
}

bool scanner_take(struct scanner *s, const char *text) {
    const char *next = s->at + strspn(s->at, " \t\n");
    if (strncmp(next, text, strlen(text)) != 0)
        return false;
    s->at = next + strlen(text);
    return true;
}

static bool take_number(struct scanner *s, long *value) {
    char *end;
    scanner_skip(s, " \t\n");
    if (!isdigit((unsigned char)*s->at))
        return false;
    *value = strtol(s->at, &end, 10);
    s->at = end;
    return true;
}

int scanner_field(struct scanner *s, bool *found) {
    static const char *const names[] = {"GF(", "FiniteField(", "GaloisField(", "Integers(",
                                        "Zmod("};
    const char *start = s->at;
    long size = 0;
    *found = false;
    for (int i = 0; !*found && i < COUNT_OF(names); i++)
        if (!(*found = scanner_take(s, names[i]) && take_number(s, &size) && scanner_take(s, ")")))
            s->at = start;
    if (*found && size != s->q)
        return scanner_fail(s, start, "the matrix is over GF(%ld), not GF(%d)", size, s->q);
    return LCDLP_OK;
}

static int add_entry(struct scanner *s, struct run *run, int value, const char *at) {
    if (value >= s->q || value < -1)
        return scanner_fail(s, at, "%d is not an element of GF(%d)", value, s->q);
    buffer_add(&run->entries, &(unsigned char){(unsigned char)((value + s->q) % s->q)}, 1);
    return run->entries.failed ? FAIL_MEMORY(s->error) : LCDLP_OK;
}

/* GAP's "0*Z(q)", "Z(q)" or "Z(q)^e", with Z(q) = -1. GAP may break a line between any two parts.
 */
static int read_gap_entry(struct scanner *s, struct run *run, bool *found) {
    const char *start = s->at;
    long factor = scanner_take(s, "-") ? -1 : 1, multiple = 1, size = 0, power = 1;
    *found = (!take_number(s, &multiple) || scanner_take(s, "*")) && scanner_take(s, "Z") &&
             scanner_take(s, "(");
    if (!*found) {
        s->at = start;
        return LCDLP_OK;
    }
    if (!take_number(s, &size) || size != s->q || !scanner_take(s, ")") || multiple >= s->q ||
        (scanner_take(s, "^") && !take_number(s, &power)))
        return scanner_fail(s, start, "\"%.*s\" is not an element of GF(%d)",
                            min_int(20, (int)strcspn(start, ",]\n")), start, s->q);
    return add_entry(s, run, (int)((factor * multiple * (power % 2 ? -1 : 1) + 6) % s->q), start);
}

/* A word of digits: one number, perhaps as 1., 1.0 or 1.000e+00, or entries packed together, with
 * either 0 or a dot for zero. */
static int read_digits(struct scanner *s, struct run *run) {
    const char *start = s->at, *digit = start + (*start == '-' || *start == '+'), *c = digit + 1;
    size_t size = strspn(start, "0123456789.+-");
    if (isdigit((unsigned char)*digit)) {
        c += *c == '.' ? 1 + strspn(c + 1, "0") : 0;
        c += strncasecmp(c, "e+00", 4) == 0 ? 4 : 0;
        if (c >= start + size) {
            s->at = c;
            return add_entry(s, run, (*start == '-' ? -1 : 1) * (*digit - '0'), start);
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
        status = add_entry(s, run, *s->at == '.' ? 0 : sign * (*s->at - '0'), s->at);
    }
    return status;
}

/* How the words of a row divide it. */
struct grouping {
    size_t first, last;
    int words;
    bool commas;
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

static int add_gap(struct scanner *s, struct run *run, struct grouping *g, enum gap kind,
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

static int read_word(struct scanner *s, struct run *run, struct grouping *g, bool *found) {
    const char *start = s->at;
    size_t before = run->entries.size;
    int status = read_gap_entry(s, run, found);
    if (!status && !*found && (*found = strchr("0123456789.+-", *start)))
        status = read_digits(s, run);
    return status || !*found ? status : check_grouping(s, g, run->entries.size - before, start);
}

int scanner_run(struct scanner *s, struct run *run, enum run_place place) {
    struct grouping g = {0};
    int status = LCDLP_OK;
    run->entries.size = 0;
    run->gap_count = 0;
    for (bool more = true, comma = false; !status && more && *s->at;) {
        char c = *s->at;
        bool divides = c == ',' || c == '&';
        if (divides && comma && run->entries.size && s->at[strspn(s->at, ",& \t")] != '\n')
            return scanner_fail(s, s->at, "an entry is missing here");
        comma = divides || (comma && strchr(" \t", c));
        g.commas |= divides && g.words;
        if (c == '\n' && place == RUN_LINE)
            break;
        if (c == '\n')
            status = add_gap(s, run, &g,
                             s->at[-1 - (s->at[-1] == ' ')] == ',' ? GAP_COMMA_LINE : GAP_LINE, 1);
        else if (c == ';')
            status = add_gap(s, run, &g, GAP_SEMICOLON, 1);
        else if (strncmp(s->at, "\\\\", 2) == 0)
            status = add_gap(s, run, &g, GAP_LATEX, 2);
        else if ((c == '"' || c == '\'') && place != RUN_LINE)
            status = add_gap(s, run, &g, GAP_STRING, 1);
        else if (strchr(" \t,&|\"'", c))
            s->at++;
        else if (strncmp(s->at, "\\hline", 6) == 0)
            s->at += 6;
        else if (strspn(s->at, "0123456789.") == 3 && strncmp(s->at, "...", 3) == 0)
            status = read_dots(s, &g, place);
        else
            status = read_word(s, run, &g, &more);
    }
    return status;
}

void run_clear(struct run *run) {
    buffer_clear(&run->entries);
    free(run->gaps);
    *run = (struct run){0};
}
