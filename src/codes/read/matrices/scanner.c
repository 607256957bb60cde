#include "codes/read/matrices/scanner.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static size_t prompt_size(const char *line) {
    static const char *const prompts[] = {"gap> ", "sage: ", "....: ", "julia> ",
                                          ">>> ",  ">> ",    "> "};
    for (int i = 0; i < COUNT_OF(prompts); i++)
        if (strncmp(line, prompts[i], strlen(prompts[i])) == 0)
            return strlen(prompts[i]);
    return 0;
}

/* A mark starts no comment where it could be a damaged entry: where it touches an entry or a
 * delimiter, and where it is a spreadsheet's error, such as #DIV/0!, #N/A or ####. */
static bool starts_comment(const char *c, const char *text) {
    if (*c != '#' && *c != '%' && strncmp(c, "//", 2) != 0 && strncmp(c, "```", 3) != 0)
        return false;
    if (c > text && !strchr(" \t\n;])}\\", c[-1]))
        return false;
    const char *word = c + strspn(c, "#%/"),
               *end = word + strspn(word, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0_");
    if (*c == '#' && end > word && (*end == '!' || *end == '?' || strncmp(word, "N/A", 3) == 0))
        return false;
    size_t rest = strcspn(word, "\n");
    bool touches = *word != ' ' && memchr(word, '1', rest);
    return !touches || strspn(word, "0123 \t,;.-") < rest;
}

static bool index_lines(struct scanner *s) {
    int capacity = 0;
    for (const char *c = s->original; c; c = strchr(c, '\n'), c = c ? c + 1 : NULL) {
        if (!GROW(s->line_starts, capacity, s->line_count + 1))
            return false;
        s->line_starts[s->line_count++] = (int)(c - s->original);
    }
    return true;
}

/* "4)", "2^2)", "2, 2)" or "4, 'a')" */
static bool take_order(struct scanner *s, long *size) {
    long degree = 1;
    if (!scanner_number(s, size))
        return false;
    if (scanner_take(s, "^") || scanner_take(s, "**") || scanner_take(s, ","))
        scanner_number(s, &degree);
    *size = degree == 1 ? *size : degree == 2 ? *size * *size : 0;
    scanner_take(s, ",");
    scanner_take(s, "name=");
    if (scanner_take(s, "'") || scanner_take(s, "\"")) {
        scanner_skip(s, NAME_CHARACTERS);
        scanner_skip(s, "'\"");
    }
    return scanner_take(s, ")");
}

/* The letter that the text gives to the generator of GF(4), if that is not a usual one: Magma
 * declares it as in "F<b> := GF(4)", and Oscar prints "o". Otherwise 0. */
static char own_generator(const char *text) {
    for (const char *c = text; (c = strchr(c, '<')); c++)
        if (isalpha((unsigned char)c[1]) && c[2] == '>' &&
            strncmp(c + 3 + strspn(c + 3, BLANKS), ":=", 2) == 0) {
            const char *value = c + 5 + strspn(c + 3, BLANKS);
            value += strspn(value, BLANKS);
            if (strncmp(value, "GF(", 3) == 0 || strncmp(value, "FiniteField(", 12) == 0 ||
                strncmp(value, "GaloisField(", 12) == 0)
                return (char)(strchr("waz", c[1]) ? 0 : c[1]);
        }
    return strstr(text, " o + 1") || strstr(text, " o^2") ? 'o' : 0;
}

/* A comment that says how to read the entries is not passed over. */
static int read_comment(struct scanner *s, const char *comment) {
    char line[200];
    snprintf(line, sizeof line, "%.*s", (int)strcspn(comment, "\n"), comment);
    const char *field = strcasestr(line, "field:");
    struct scanner words = {.at = field ? field + strlen("field:") : ""};
    long size = s->q;
    int number = 1;
    bool stated = scanner_take(&words, "GF(") && take_order(&words, &size);
    const char *cause =
        size != s->q ? "states another field than --q"
        : s->q != 4  ? NULL
        : stated && strncasecmp(s->original, "%%MatrixMarket", 14) == 0
            ? (s->exponents = true, NULL)
        : strcasestr(line, "exponent") || strcasestr(line, "powers of") ||
                strcasestr(line, "logarithm")
            ? "may say that the entries are exponents; write them as 0, 1, w and w^2"
            : NULL;
    s->comments++;
    for (const char *c = s->original; cause && c < comment; c++)
        number += *c == '\n';
    return cause ? FAIL_INPUT(s->error, "line %d: this comment %s", number, cause) : LCDLP_OK;
}

int scanner_init(struct scanner *s, int q, const char *text, struct lcdlp_error *error) {
    size_t size = strlen(text), kept = 0;
    char generator = (char)(q == 4 ? own_generator(text) : 0);
    *s = (struct scanner){q, text, calloc(size + 1, 1), calloc(size + 1, sizeof(int)),
                          .error = error};
    if (!s->text || !s->origin || !index_lines(s))
        return FAIL_MEMORY(error);
    for (const char *c = text; *c; c++) {
        bool whole_line = kept == 0 || s->text[kept - 1] == '\n';
        if (c == text && strncmp(c, "sep=", 4) == 0 && c[4] && c[5] == '\n')
            c += 6; /* a spreadsheet's note of its delimiter */
        if (whole_line && (c == text || c[-1] == '\n'))
            c += prompt_size(c);
        const char *mark = whole_line ? c + strspn(c, BLANKS) : c;
        if (starts_comment(mark, text)) {
            TRY(read_comment(s, mark));
            c = line_end(mark);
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
        bool alone = (c == text || !isalnum((unsigned char)c[-1])) && !isalnum((unsigned char)c[1]);
        s->text[kept++] = (char)(*c == generator && alone ? 'w' : *c);
    }
    s->origin[kept] = (int)size;
    s->at = s->text;
    return LCDLP_OK;
}

void scanner_clear(struct scanner *s) {
    free(s->text);
    free(s->origin);
    free(s->line_starts);
}

int scanner_line(const struct scanner *s, const char *at) {
    int low = 0, high = s->line_count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (s->line_starts[middle] <= s->origin[at - s->text])
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

int scanner_fail(const struct scanner *s, const char *at, const char *format, ...) {
    char message[400];
    int column = 1;
    va_list arguments;
    if (!s->error)
        return LCDLP_BAD_INPUT;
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
    if (*s->at == '\n')
        return scanner_fail(s, s->at, "the line ends too soon");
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

bool scanner_number(struct scanner *s, long *value) {
    const char *next = s->at + strspn(s->at, " \t\n");
    char *end;
    if (!isdigit((unsigned char)*next) || strspn(next, DIGITS) > 9)
        return false;
    *value = strtol(next, &end, 10);
    s->at = end;
    return true;
}

int scanner_field(struct scanner *s, bool *found) {
    static const char *const names[] = {"Integers(", "Zmod(", "GF(", "FiniteField(",
                                        "GaloisField("};
    const char *start = s->at;
    long size = 0;
    *found = false;
    for (int i = 0; i < COUNT_OF(names); i++, s->at = start)
        if ((*found = scanner_take(s, names[i]) && take_order(s, &size))) {
            start += strspn(start, " \t\n");
            return size == s->q && (i > 1 || size != 4)
                       ? LCDLP_OK
                       : scanner_fail(s, start, "the matrix is over %.*s, not GF(%d)",
                                      min_int(30, (int)(s->at - start)), start, s->q);
        }
    return LCDLP_OK;
}

bool scanner_end_line(struct scanner *s) {
    const char *next = s->at + strspn(s->at, BLANKS);
    if (*next && *next != '\n')
        return false;
    s->at = next + (*next == '\n');
    return true;
}

int scanner_numbers(struct scanner *s, long *values, int most) {
    const char *start = s->at;
    int count = 0;
    while (!scanner_end_line(s))
        if (count == most || !scanner_number(s, &values[count++])) {
            s->at = start;
            return -1;
        }
    return count;
}

bool scanner_starts_line(const struct scanner *s) {
    const char *c = s->at;
    while (c > s->text && strchr(BLANKS, c[-1]))
        c--;
    return c == s->text || c[-1] == '\n';
}

const char *line_end(const char *at) {
    return at + strcspn(at, "\n");
}

const char *line_after(const char *at) {
    at = line_end(at);
    return *at ? at + 1 + strspn(at + 1, BLANKS) : at;
}
