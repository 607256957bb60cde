/* Reads matrices as people paste them.
 *
 * If the text has brackets, each innermost pair that holds only entries is a row; otherwise each
 * line is. Whatever surrounds them, such as "G := Matrix(GF(3), ", is skipped, except that a flat
 * list takes its shape from the numbers in front of it. */
#include "base/text.h"
#include "code/matrix.h"
#include "trusted/model/model.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_ROWS = 4096, MAX_DEPTH = 16 };
#define SEPARATORS " \t\n,;|&\"'"

struct parser {
    int q;
    const char *text;
    struct buffer entries;
    int rows;
    size_t columns, row_start;
    struct lcdlp_error *error;
};

static int line_of(const struct parser *p, const char *at) {
    int line = 1;
    for (const char *c = p->text; c < at; c++)
        line += *c == '\n';
    return line;
}

static int add_entry(struct parser *p, int value, const char *at) {
    if (value >= p->q || value < -1)
        return FAIL_INPUT(p->error, "line %d: %d is not an element of GF(%d)", line_of(p, at),
                          value, p->q);
    unsigned char entry = (unsigned char)((value + p->q) % p->q);
    buffer_add(&p->entries, &entry, 1);
    return p->entries.failed ? FAIL_MEMORY(p->error) : LCDLP_OK;
}

/* GAP's "Z(q)" or "Z(q)^e", a power of the generator q - 1. Advances *at past it. */
static int read_gap_unit(struct parser *p, const char **at, int *value) {
    const char *c = *at;
    if (c[2] != '0' + p->q || c[3] != ')')
        return FAIL_INPUT(p->error, "line %d: \"%.4s\" is not an element of GF(%d)", line_of(p, c),
                          c, p->q);
    bool power = c[4] == '^' && isdigit((unsigned char)c[5]);
    *value = power && c[5] % 2 == 0 ? 1 : p->q - 1;
    *at += power ? 6 : 4;
    return LCDLP_OK;
}

/* The length of what a spreadsheet or NumPy writes after a digit, as in 1.0 or 1.000e+00. */
static size_t decimal_tail(const char *c) {
    size_t size = c[0] == '.' && c[1] == '0' ? 1 + strspn(c + 1, "0") : 0;
    if (strncasecmp(c + size, "e+00", 4) == 0)
        size += 4;
    return !c[size] || strchr(SEPARATORS "])", c[size]) ? size : 0;
}

/* A digit, -1, GAP's dot for zero, or one of GAP's field elements. */
static int read_entry(struct parser *p, const char **at) {
    const char *c = *at;
    int sign = *c == '-' ? -1 : 1, value = 1, unit = 1, status = LCDLP_OK;
    c += *c == '-' || *c == '+';
    bool digit = isdigit((unsigned char)*c);
    if (digit) {
        value = *c++ - '0';
        if (c - 1 == p->text || !strchr("0123456789.", c[-2]))
            c += decimal_tail(c);
        c += strncmp(c, "*Z(", 3) == 0;
    }
    if (strncmp(c, "Z(", 2) == 0)
        status = read_gap_unit(p, &c, &unit);
    else if (!digit && *c == '.' && c++ == *at)
        value = 0;
    else if (!digit)
        return FAIL_INPUT(p->error, "line %d: \"%.*s\" is not a matrix entry", line_of(p, *at),
                          (int)strcspn(*at, SEPARATORS) % 40, *at);
    if (!status)
        status = add_entry(p, unit == 1 ? sign * value : (sign * value * unit % 3 + 3) % 3, *at);
    *at = c;
    return status;
}

static int end_row(struct parser *p, const char *at) {
    size_t size = p->entries.size - p->row_start;
    if (size == 0)
        return LCDLP_OK;
    if (p->rows && size != p->columns)
        return FAIL_INPUT(p->error, "line %d: row %d has %zu entries, and the rows above have %zu",
                          line_of(p, at), p->rows + 1, size, p->columns);
    if (++p->rows > MAX_ROWS)
        return FAIL_INPUT(p->error, "the matrix has more than the limit of %d rows", MAX_ROWS);
    p->columns = size;
    p->row_start = p->entries.size;
    return LCDLP_OK;
}

/* Between entries that spaces or commas divide, a semicolon ends the row, as in MATLAB. */
static bool semicolon_ends_rows(const char *start, const char *end) {
    int entries = 0;
    for (const char *c = start; c < end && *c != ';'; c++)
        if (isdigit((unsigned char)*c)) {
            entries++;
            c += decimal_tail(c + 1);
        }
    return entries > 1;
}

static int read_row(struct parser *p, const char *start, const char *end) {
    bool split = semicolon_ends_rows(start, end);
    int status = LCDLP_OK;
    for (const char *at = start; !status && at < end;)
        if (!strchr(SEPARATORS "\\", *at))
            status = read_entry(p, &at);
        else if (*at++ == ';' && split)
            status = end_row(p, start);
    return status ? status : end_row(p, start);
}

/* Whether the text has a letter that belongs to no entry. */
static bool has_words(const char *start, const char *end) {
    for (const char *c = start; c < end; c++)
        if ((isalpha((unsigned char)*c) || (unsigned char)*c > 127) && strncmp(c, "Z(", 2) != 0 &&
            strncasecmp(c, "e+00", 4) != 0)
            return true;
    return false;
}

/* A title has words. A line that starts like a row of entries is a row, if a faulty one. */
static bool is_title(const char *start, const char *end) {
    size_t lead = strspn(start, SEPARATORS "012-."), entries = 0;
    for (size_t i = 0; i < lead && start + i < end; i++)
        entries += isdigit((unsigned char)start[i]) != 0;
    return has_words(start, end) && entries < 2;
}

/* The most entries that the line could hold if it were a row with a slip in it: its digits that
 * stand alone, or its longest run of digits. */
static size_t entries_in_title(const char *start, const char *end) {
    size_t alone = 0, longest = 0;
    for (const char *c = start; c < end; c++) {
        size_t run = strspn(c, "012");
        alone += run == 1 && (c == start || strchr(SEPARATORS "-", c[-1]));
        longest = run > longest ? run : longest;
        c += run;
    }
    return longest > 4 && longest > alone ? longest : alone;
}

static int read_lines(struct parser *p, const char *at) {
    const char *title = at;
    size_t most = 0;
    int status = LCDLP_OK;
    for (const char *end; !status && *at; at = end + (*end == '\n')) {
        end = at + strcspn(at, "\n");
        if (p->rows || !is_title(at, end)) {
            status = read_row(p, at, end);
        } else if (entries_in_title(at, end) > most) {
            most = entries_in_title(at, end);
            title = at;
        }
    }
    if (!status && p->rows && most >= 2 && most + 1 >= p->columns)
        return FAIL_INPUT(p->error,
                          "line %d: this is a row with a bad entry, or a title that looks like "
                          "one; put # before a title",
                          line_of(p, title));
    return status;
}

/* The integers that stand alone in front of a flat list, as in "Matrix(GF(2), 4, 7, [". */
static int read_shape(long shape[2], const char *start, const char *end) {
    int count = 0;
    for (const char *c = start; c < end; c++) {
        if (*c != ',')
            continue;
        char *after;
        long value = strtol(c + 1, &after, 10);
        after += strspn(after, " \t\n");
        if (value > 0 && value <= MAX_ROWS && (*after == ',' || *after == ')' || *after == '|')) {
            shape[0] = shape[1];
            shape[1] = value;
            count++;
        }
    }
    return count;
}

static int reshape(struct parser *p, const char *list) {
    long shape[2] = {0, 0}, size = (long)p->entries.size;
    int count = read_shape(shape, p->text, list);
    if (count == 0 || p->rows != 1 || (count == 1 && shape[1] == size))
        return LCDLP_OK;
    if (count == 1)
        return FAIL_INPUT(p->error, "a flat list needs both its numbers of rows and of columns");
    if (shape[0] * shape[1] != size)
        return FAIL_INPUT(p->error, "a %ld by %ld matrix needs %ld entries, and the list has %ld",
                          shape[0], shape[1], shape[0] * shape[1], size);
    p->rows = (int)shape[0];
    p->columns = (size_t)shape[1];
    return LCDLP_OK;
}

/* The parentheses of "Z(3)" and "GF(3)" enclose no row. */
static const char *next_bracket(const char *text, const char *at) {
    while ((at = strpbrk(at, "[](){}")) && *at == '(' && at > text &&
           isalpha((unsigned char)at[-1]) && isdigit((unsigned char)at[1]) && at[2] == ')')
        at += 3;
    return at;
}

/* A row that stands outside every bracket would otherwise be skipped without a word. */
static int refuse_bare_rows(const struct parser *p, const char *start, const char *end) {
    for (const char *line = start; line < end; line++) {
        const char *stop = line + strspn(line, " \t,;012-.");
        bool whole_line = (line == p->text || line[-1] == '\n') && (*stop == '\n' || !*stop);
        if (whole_line && strcspn(line, "012\n") < (size_t)(stop - line))
            return FAIL_INPUT(p->error, "line %d: this row has no brackets, and others have",
                              line_of(p, line));
        line = stop;
    }
    return LCDLP_OK;
}

static int read_brackets(struct parser *p, const char *at) {
    const char *open = NULL, *first = NULL, *outside = at;
    int depth = 0, status = LCDLP_OK;
    for (; !status && (at = next_bracket(p->text, at)); at++) {
        bool opens = strchr("[({", *at) != NULL;
        if (depth == 0 && (status = refuse_bare_rows(p, outside, at)))
            return status;
        outside = at + 1;
        depth += opens ? 1 : -1;
        if (depth < 0 || depth > MAX_DEPTH)
            return FAIL_INPUT(p->error, "line %d: %s", line_of(p, at),
                              opens ? "brackets are nested too deeply"
                                    : "a bracket closes nothing");
        /* The arguments of a call, as in "KMatrixSpace(GF(2), 4, 7)", are not a row. */
        bool call = open && *open == '(' && open > p->text && isalnum((unsigned char)open[-1]);
        if (!opens && open && !call) {
            first = first ? first : open;
            status = read_row(p, open + 1, at);
        }
        open = opens ? at : NULL;
    }
    if (!status && depth)
        return FAIL_INPUT(p->error, "a bracket is never closed");
    if (!status)
        status = refuse_bare_rows(p, outside, outside + strlen(outside));
    return status || !first ? status : reshape(p, first);
}

static void blank_comments(char *text) {
    for (char *c = text; *c; c++)
        if (*c == '#' || *c == '%' || *c == '`' || (c[0] == '/' && c[1] == '/')) {
            size_t size = strcspn(c, "\n");
            memset(c, ' ', size);
            c += size - 1;
        }
}

/* Magma heads a code with a line such as "[7, 4, 3] Linear Code over GF(2)". A title is a line in
 * which words follow a bracket that has closed. */
static void blank_titles(char *text) {
    for (char *end; *text; text = end + (*end == '\n')) {
        end = text + strcspn(text, "\n");
        char *open = memchr(text, '[', (size_t)(end - text));
        char *close = open ? open + 1 + strspn(open + 1, "0123456789, ") : NULL;
        bool parameters = close && *close == ']' && !memchr(close, '[', (size_t)(end - close));
        bool assignment = open && (memchr(text, '=', (size_t)(open - text)) ||
                                   memchr(text, '(', (size_t)(open - text)));
        if (parameters && !assignment && has_words(text, end))
            memset(text, ' ', (size_t)(end - text));
        else if (open || !is_title(text, end))
            if (text[strspn(text, SEPARATORS)] && text + strspn(text, SEPARATORS) < end)
                return;
    }
}

/* A field that the text names has to be the one asked for. */
static int check_field(const struct parser *p) {
    for (const char *c = p->text; (c = strstr(c, "GF(")); c++)
        if (isdigit((unsigned char)c[3]) && strtol(c + 3, NULL, 10) != p->q)
            return FAIL_INPUT(p->error, "line %d: the matrix is over GF(%ld), not GF(%d)",
                              line_of(p, c), strtol(c + 3, NULL, 10), p->q);
    return LCDLP_OK;
}

/* Round and curly brackets count only around numbers, and where no word leads up to them, as one
 * does in the title "My code (2024)". */
static bool has_bracketed_rows(const char *text) {
    for (const char *c = text; (c = next_bracket(text, c)); c++) {
        const char *end = next_bracket(text, c + 1), *before = c;
        while (before > text && before[-1] == ' ')
            before--;
        bool after_word = before > text && isalnum((unsigned char)before[-1]);
        if (*c == '[' || (*c != ')' && !after_word && end && end > c + 1 && !has_words(c, end)))
            return true;
    }
    return false;
}

int matrix_parse(struct matrix *m, int q, char *text, struct lcdlp_error *error) {
    struct parser p = {.q = q, .text = text, .error = error};
    blank_comments(text);
    int status = check_field(&p);
    blank_titles(text);
    if (!status)
        status = has_bracketed_rows(text) ? read_brackets(&p, text) : read_lines(&p, text);
    if (!status && p.rows == 0)
        status = FAIL_INPUT(error, "there is no matrix in the text");
    if (!status && p.columns > MAX_LENGTH)
        status =
            FAIL_INPUT(error, "the rows have %zu entries; the limit is %d", p.columns, MAX_LENGTH);
    if (status) {
        buffer_clear(&p.entries);
        return status;
    }
    *m = (struct matrix){q, p.rows, (int)p.columns, (unsigned char *)p.entries.data};
    return LCDLP_OK;
}
