/* Text around the matrices: titles, rulers and LaTeX's brackets. A title has a line to itself, and
 * could not be a damaged row. The sizes, fields and distances in it are checked. */
#include "codes/read/matrices/forms.h"
#include "trusted/lp/alphabet.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static size_t decoration_size(const char *at) {
    static const char *const marks[] = {"\\[",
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
        if (strncmp(at, marks[i], strlen(marks[i])) == 0)
            return strlen(marks[i]);
    return at[0] == '$' && strncmp(at, "$.1", 3) != 0;
}

static bool starts_decoration(struct reader *r) {
    return decoration_size(r->scanner.at);
}

static int read_decoration(struct reader *r) {
    struct scanner *s = &r->scanner;
    s->at += decoration_size(s->at);
    if (*s->at && strchr(".,", *s->at) && strchr("\n$\\", s->at[1 + strspn(s->at + 1, BLANKS)]))
        s->at++;
    return LCDLP_OK;
}

const struct form latex_decoration = {"LaTeX", starts_decoration, read_decoration};

static bool starts_ruler(struct reader *r) {
    const char *at = r->scanner.at;
    size_t size = strspn(at, "=-_*~+|: \t");
    return scanner_starts_line(&r->scanner) && at + size == line_end(at) &&
           (memmem(at, size, "--", 2) || (size >= 3 && at[0] == at[1] && at[1] == at[2]));
}

/* A ruler divides matrices, but Markdown's rule below a table's first row does not. */
static int read_ruler(struct reader *r) {
    const char *at = r->scanner.at;
    int status = memchr(at, '|', strcspn(at, "\n")) && r->rows == 1 ? LCDLP_OK : reader_finish(r);
    r->scanner.at = line_end(at);
    return status ? status : reader_pass_over(r, at);
}

const struct form ruler = {"a ruler", starts_ruler, read_ruler};

/* "[8,3]", "[8, 3, 4]", "[8,3,>=4]" or GAP's "[8,3,1..4]". Returns its end, or NULL. */
static const char *read_parameters(struct stated *stated, const char *at) {
    struct scanner s = {.at = at};
    long n, k, least = 0, most = 0;
    if (!scanner_take(&s, "[") || !scanner_number(&s, &n) || !scanner_take(&s, ",") ||
        !scanner_number(&s, &k) || k < 1 || k > n || n < 2)
        return NULL;
    if (scanner_take(&s, ",") && !scanner_take(&s, "d")) {
        bool bound = scanner_take(&s, ">=") || scanner_take(&s, "\xe2\x89\xa5");
        if (!scanner_number(&s, &least) || (scanner_take(&s, "..") && !scanner_number(&s, &most)))
            return NULL;
        most = most || bound ? most : least;
    }
    if (!scanner_take(&s, "]") || s.at > line_end(at))
        return NULL;
    *stated = (struct stated){(int)n, (int)k, (int)least, (int)most, 0};
    return s.at;
}

static bool starts_with_entries(struct reader *r, const char *at) {
    for (int i = 0; i < 2; i++) {
        at += strspn(at, " \t,;|\"");
        const char *end = at + strcspn(at, " \t\n,;|\"");
        if (!run_try_word(&r->run, &r->scanner, at, end))
            return false;
        at = end;
    }
    return true;
}

/* A title has a word of two letters, a parameter such as "n = 7", only names such as c1, or is a
 * name capital. It has no list of entries, leaves no bracket open, and continues no expression. */
static bool starts_title(struct reader *r) {
    const char *at = r->scanner.at;
    struct stated stated;
    int depth = 0;
    bool word = false, names = isalpha((unsigned char)at[*at == '"']), several = false;
    if (r->named.at || !scanner_starts_line(&r->scanner) || strchr("\\.*'^+#%/", *at) ||
        run_has_numpy_scalar(at) || starts_with_entries(r, at) ||
        run_try_line(&r->run, &r->scanner, at))
        return false;
    for (const char *c = at, *end = line_end(at), *close; c < end; c++) {
        bool letter = isalpha((unsigned char)*c) || (unsigned char)*c >= 0xc3;
        word |= letter && (isalpha((unsigned char)c[1]) ||
                           (c == at && strchr(":=", c[1 + strspn(c + 1, " ")])));
        if (c > at + 1 && strchr(",; \t\"", c[-1]) && !strchr(",; \t\"", *c)) {
            names &= letter;
            several = true;
        }
        if (*c == '[' && (close = read_parameters(&stated, c))) {
            c = close - 1;
            continue;
        }
        depth += (*c == '[' || *c == '(') - (*c == ']' || *c == ')');
        if (*c == '&' || (strchr("[{(", *c) && strspn(c + 1, "0123[{( ,;") > 4))
            return false;
    }
    size_t size = strspn(at, NAME_CHARACTERS);
    bool letter = isalpha((unsigned char)*at) && !strchr("OoIl", *at) &&
                  size <= 2 + (size_t)(at[1] == '_') &&
                  at + size + strspn(at + size, BLANKS) == line_end(at);
    return depth == 0 && (word || letter || (names && several));
}

/* "n = 8", "k := 3", "d >= 4" or "q = 2" */
static int read_parameter(struct stated *stated, struct scanner *s) {
    const char *name = s->at++;
    long value;
    bool bound = *name == 'd' && scanner_take(s, ">=");
    if (!(bound || scanner_take(s, "=") || scanner_take(s, ":=")) || !scanner_number(s, &value) ||
        s->at > line_end(name))
        return LCDLP_OK;
    if (*name == 'q' && value != s->q)
        return scanner_fail(s, name, "the matrix is over GF(%ld), not GF(%d)", value, s->q);
    stated->n = *name == 'n' ? (int)value : stated->n;
    stated->k = *name == 'k' ? (int)value : stated->k;
    stated->least = *name == 'd' ? (int)value : stated->least;
    stated->most = *name == 'd' && !bound ? (int)value : stated->most;
    return LCDLP_OK;
}

static int check_field_words(struct scanner *s) {
    const char *start = s->at;
    long size = s->q, degree = 1;
    bool found;
    for (int q = MIN_Q; q <= MAX_Q; q++)
        if (strncasecmp(start, alphabet(q)->name, strlen(alphabet(q)->name)) == 0)
            size = q;
    if ((scanner_take(s, "of size") || scanner_take(s, "F_") || scanner_take(s, "Z(")) &&
        scanner_number(s, &size) && scanner_take(s, "^"))
        scanner_number(s, &degree);
    s->at = start;
    size *= degree == 2 ? size : 1;
    return size == s->q
               ? scanner_field(s, &found)
               : scanner_fail(s, start, "the matrix is over GF(%ld), not GF(%d)", size, s->q);
}

/* Reads what starts at a word of the title. `rows` is set by "3 x 8" or "3 by 8". */
static int read_statement(struct stated *stated, int *rows, struct scanner s) {
    long sizes[2];
    if (*s.at == '[' && !stated->n)
        read_parameters(stated, s.at);
    if (strchr("nkdq", *s.at) && !isalnum((unsigned char)s.at[1]))
        return read_parameter(stated, &s);
    if (!isdigit((unsigned char)*s.at))
        return isalpha((unsigned char)*s.at) ? check_field_words(&s) : LCDLP_OK;
    if (scanner_number(&s, &sizes[0]) &&
        (scanner_take(&s, "x") || scanner_take(&s, "\xc3\x97") || scanner_take(&s, "by")) &&
        scanner_number(&s, &sizes[1]) && sizes[0]) {
        *rows = (int)sizes[0];
        stated->n = (int)sizes[1];
    }
    return LCDLP_OK;
}

static int read_title(struct reader *r) {
    struct scanner *s = &r->scanner;
    const char *start = s->at, *end = line_end(start);
    struct stated stated = {0};
    int status = reader_finish(r), rows = 0;
    for (; !status && s->at < end; s->at++)
        if (s->at == start || *s->at == '[' ||
            (!isalnum((unsigned char)s->at[-1]) && s->at[-1] != '_' &&
             (unsigned char)s->at[-1] < 0x80))
            status = read_statement(&stated, &rows, *s);
    if (status || (status = reader_pass_over(r, start)))
        return status;
    /* GAP answers a command with a description of its code. */
    if (r->done->count && reader_last(r)->form == expression.name && !reader_last(r)->stated.n &&
        stated.n && strncmp(start, "a ", 2) == 0) {
        stated.line = scanner_line(s, start);
        reader_last(r)->stated = stated;
        return LCDLP_OK;
    }
    r->stated_rows = rows ? rows : r->stated_rows;
    return reader_state(r, stated, start);
}

const struct form title_line = {"a title", starts_title, read_title};

static bool is_missing_value(const char *at, size_t size) {
    static const char *const words[] = {"nan", "na", "n/a", "null", "none", "inf", "true", "false"};
    for (int i = 0; i < COUNT_OF(words); i++)
        if (size == strlen(words[i]) && strncasecmp(at, words[i], size) == 0)
            return true;
    return false;
}

/* Whether the line has about as many entries as a row, or has its shape and is half entries. */
static bool could_be_row(struct reader *r, const char *at, int columns) {
    int words = 0, single = 0, packed = 0;
    size_t size = 0;
    for (const char *end = line_end(at); at < end; at += size + !size) {
        struct stated stated;
        const char *close = *at == '[' ? read_parameters(&stated, at) : NULL;
        size = close ? (size_t)(close - at) : strcspn(at, " \t\n,;[]()|\"'");
        int entries = close || !size ? 0 : run_try_word(&r->run, &r->scanner, at, at + size),
            digits = 0;
        for (size_t i = 0; !close && i < size; i++)
            digits += at[i] == '.' || (at[i] >= '0' && at[i] < '0' + r->scanner.q);
        bool number = strspn(at, DIGITS) >= size;
        words += size > 0;
        single += entries == 1 || is_missing_value(at, size);
        bool mostly_digits = size > 1 && 2 * (size_t)digits >= size && (!number || words == 1);
        if (entries > 1)
            packed += entries;
        else if (entries == 0 && mostly_digits)
            packed += (int)size;
    }
    return single + packed >= 2 &&
           (single + packed + 1 >= columns || 2 * single >= columns + (words != columns));
}

/* The number of columns that a line such as "c1,c2,c3" names, or 0 for any other line. */
static int named_columns(const char *at) {
    int count = 0;
    for (const char *end = line_end(at); (at += strspn(at, " \t,;|\"")) < end; count++) {
        char *rest;
        if (!isalpha((unsigned char)*at) || !isdigit((unsigned char)at[1]) ||
            strtol(at + 1, &rest, 10) != count + 1)
            return 0;
        at = rest;
    }
    return count > 1 ? count : 0;
}

static int check_title(struct reader *r, const char *at, int columns) {
    int named = named_columns(at);
    if (named && named != columns)
        return scanner_fail(&r->scanner, at, "this line names %d columns, but the matrix has %d",
                            named, columns);
    if (!named && strncmp(at, "AUT", 3) != 0 &&
        !(strchr("nkdq", *at) && strchr(":=", at[1 + strspn(at + 1, " ")])) &&
        could_be_row(r, at, columns))
        return scanner_fail(&r->scanner, at,
                            "this is a row with a bad entry, or a title that looks like one; put # "
                            "and a space before a title");
    return LCDLP_OK;
}

int titles_check(struct reader *r) {
    for (const struct title *t = r->titles; t && t < r->titles + r->title_count; t++)
        for (int m = max_int(0, t->previous - !named_columns(t->at));
             m <= t->previous && m < r->done->count; m++)
            if (check_title(r, t->at, r->done->list[m].matrix.columns))
                return LCDLP_BAD_INPUT;
    return LCDLP_OK;
}

void titles_read_comments(struct reader *r) {
    const struct scanner *s = &r->scanner;
    for (struct listed_matrix *m = r->done->list; m && m < r->done->list + r->done->count; m++) {
        const char *line =
            m->line > 1 && !m->stated.line ? s->original + s->line_starts[m->line - 2] : "";
        const char *open =
            *line && strchr("#%/", *line) ? memchr(line, '[', strcspn(line, "\n")) : NULL;
        struct stated stated;
        if (open && read_parameters(&stated, open) && stated.n == m->matrix.columns) {
            m->stated = stated;
            m->stated.line = m->line - 1;
        }
    }
}
