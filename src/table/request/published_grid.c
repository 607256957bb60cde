/* Grids, as papers print them: a header "n\k" with the dimensions, and a line for each length. A
 * title above a grid may give its alphabet, and say that its single values are upper or lower
 * bounds. */
#include "runtime/util/text.h"
#include "table/request/fields.h"
#include "table/request/published_forms.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

struct grid {
    char separator; /* 0 until there is a header */
    long q, dimensions[MAX_FIELDS];
    int first, count;  /* the field of the length, and the number of dimensions */
    bool lower, upper; /* what a single value is */
};

/* Blanks LaTeX's markup out. */
static void drop_markup(char *line) {
    static const char *const marks[] = {"\\hline", "\\textbf", "\\mathbf", "\\boldmath", "\\\\"};
    if (!strchr(line, '&'))
        return;
    for (int i = 0; i < COUNT_OF(marks); i++)
        for (char *at = line; (at = strstr(at, marks[i]));)
            memset(at, ' ', strlen(marks[i]));
    for (char *at = line; (at = strpbrk(at, "${}"));)
        *at = ' ';
}

/* What follows the corner "n\k", "n/k" or "n \backslash k", or NULL. */
static const char *after_corner(const char *line) {
    line += strspn(line, " \t|\"$");
    if (tolower((unsigned char)*line) != 'n')
        return NULL;
    const char *stroke = line + 1 + strspn(line + 1, " $"), *k = stroke + strspn(stroke, "\\/");
    if (strncmp(k, "backslash", 9) == 0 || strncmp(k, "setminus", 8) == 0)
        k += *k == 'b' ? 9 : 8;
    k += strspn(k, " $");
    return k > stroke && tolower((unsigned char)*k) == 'k' ? k + 1 + strspn(k + 1, "\"$") : NULL;
}

bool published_is_grid(const char *text) {
    for (const char *line = text; line; line = strchr(line, '\n'), line = line ? line + 1 : NULL)
        if (after_corner(line))
            return true;
    return false;
}

static int read_header(struct grid *g, char *line, struct lcdlp_error *error) {
    char *rest = line + (after_corner(line) - line), *fields[MAX_FIELDS];
    const char *separator = strpbrk(rest, "&|,;\t");
    g->first = line[strspn(line, " ")] == '|';
    g->separator = (char)(separator ? *separator : ' ');
    rest += separator ? separator + 1 - rest : 0;
    drop_markup(rest - (separator != NULL));
    g->count = fields_split(fields, &rest, g->separator, &(int){0});
    while (g->count > 0 && !fields[g->count - 1][0])
        g->count--;
    for (int i = 0; i < g->count; i++)
        if (!field_to_long(&g->dimensions[i], fields[i]) ||
            (i && g->dimensions[i] <= g->dimensions[i - 1]))
            return FAIL_INPUT(error,
                              "the dimensions must be rising whole numbers, and one is \"%.40s\"",
                              fields[i]);
    if (g->count <= 0)
        return FAIL_INPUT(error, "the header has no dimensions");
    return g->q ? LCDLP_OK
                : FAIL_INPUT(
                      error,
                      "the grid states no alphabet; give one with --q, or put \"q = 2\" above it");
}

static int read_cell(struct published *table, const struct grid *g, struct table_row row,
                     char *field, struct lcdlp_error *error) {
    if (field_is_missing(field))
        return LCDLP_OK;
    published_last(table)->marked += field_drop_mark(field);
    if (!field_to_range(&row.lower, &row.upper, field))
        return FAIL_INPUT(
            error, "at k = %ld, d must be a whole number or a range such as 18-19, not \"%.40s\"",
            row.k, field);
    if (row.lower == row.upper) {
        row.lower *= g->lower;
        row.upper *= g->upper;
    }
    return published_enter(table, row, error);
}

static int read_row(struct published *table, const struct grid *g, char *line,
                    struct lcdlp_error *error) {
    char *all[MAX_FIELDS], **fields = all + g->first;
    struct table_row row = {g->q, 0, 0, 0, 0};
    int count = fields_split(all, &line, g->separator, &(int){0}) - g->first - 1, status = LCDLP_OK,
        due = 0;
    if (count < 0 || !field_to_long(&row.n, fields[0]))
        return FAIL_INPUT(error, "this row does not start with a length");
    while (due < g->count && g->dimensions[due] < row.n)
        due++;
    /* Between blanks, an empty cell would shift the others. */
    if (count < due)
        return FAIL_INPUT(error, "this row has %d cells, and %d are due; mark an empty one with -",
                          count, due);
    for (int i = 0; !status && i < count; i++) {
        row.k = i < g->count ? g->dimensions[i] : 0;
        status = row.k || !fields[i + 1][0]
                     ? read_cell(table, g, row, fields[i + 1], error)
                     : FAIL_INPUT(error, "the row has more fields than the header");
    }
    return status;
}

static void read_title(struct grid *g, const char *line) {
    for (int q = MIN_Q; q <= MAX_Q; q++) {
        static const char *const patterns[] = {"q = %d", "q=%d", "GF(%d)", "F}_%d", "F_%d"};
        char text[16];
        for (int i = 0; i < COUNT_OF(patterns); i++)
            g->q = snprintf(text, sizeof text, patterns[i], q) && strstr(line, text) ? q : g->q;
        g->q = strcasestr(line, alphabet(q)->name) ? q : g->q;
    }
    bool lower = strcasestr(line, "lower"), upper = strcasestr(line, "upper");
    if (lower || upper) {
        g->lower = lower;
        g->upper = upper;
    }
}

/* A damaged row has several cells with digits, or starts with one. */
static bool is_row(const struct grid *g, const char *line) {
    int numbers = 0, words = 0;
    const char *first = line + strspn(line, " \t|\"");
    for (const char *c = line; *c; c++)
        if (c == line || (strchr(" \t|&,;", c[-1]) && !strchr(" \t|&,;", *c))) {
            numbers += isdigit((unsigned char)*c) != 0;
            words++;
        }
    return g->separator &&
           (isdigit((unsigned char)*first) || (numbers >= 2 && 2 * numbers > words));
}

int published_grid_parse(struct published *table, char *text, struct lcdlp_error *error) {
    struct grid g = {.q = table->q, .lower = true, .upper = true};
    int rows = 0, number = 0;
    for (char *line; number++, (line = text_next_line(&text));) {
        int status = LCDLP_OK;
        if (after_corner(line)) {
            status = read_header(&g, line, error);
        } else if (drop_markup(line), is_row(&g, line)) {
            status = read_row(table, &g, line, error);
            rows++;
        } else if (line[strspn(line, " \t|:-=,;")]) {
            read_title(&g, line);
            published_last(table)->titles++;
        }
        if (status) {
            error_prefix(error, "line %d", number);
            return status;
        }
    }
    return rows ? LCDLP_OK : FAIL_INPUT(error, "there are no rows below the header");
}
