/* A header that names the columns, and then a line for each cell. */
#include "table/request/published_forms.h"

#include "runtime/util/text.h"
#include "table/request/fields.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { MAX_HEADER_BYTES = 4096, MAX_TITLE_LINES = 200 };
enum column { Q, N, K, LOWER, UPPER, RANGE, COLUMNS };
static const char *const column_names[COLUMNS] = {"q", "n", "k", "lower", "upper", "d"};

struct layout {
    char separator;
    int at[COLUMNS]; /* field numbers, or -1 */
    int named;       /* the number of fields up to the last that has a name */
    char ignored[200];
};

/* Letter case, and all that is not a letter, make no difference. */
static int column_named(const char *name) {
    static const char *const spellings[COLUMNS] = {
        " q field fieldsize alphabet alphabetsize ",
        " n length ",
        " k dim dimension ",
        " lower lowerbound lb dlower dlb dlow lowerd dlowerbound ",
        " upper upperbound ub dmax dupper dub dup dhigh upperd maxd dupperbound ",
        " d dlcd distance mindistance minimumdistance dmin range bounds "};
    char word[40] = " ";
    size_t size = 1;
    for (; *name && size < sizeof word - 2; name++)
        if (isalnum((unsigned char)*name) || (unsigned char)*name > 127)
            word[size++] = (char)tolower((unsigned char)*name);
    word[size] = ' ';
    for (int c = 0; size > 1 && c < COLUMNS; c++)
        if (strstr(spellings[c], word))
            return c;
    return -1;
}

/* Beside a column of upper bounds, "d_min" is the other end of the range. */
static void settle_range_column(struct layout *layout, char **fields, int count) {
    int *at = layout->at;
    if (at[RANGE] >= 0 && at[UPPER] >= 0 && at[LOWER] < 0 && strcasestr(fields[at[RANGE]], "min") &&
        strlen(fields[at[RANGE]]) <= 5)
        at[LOWER] = at[RANGE];
    if (at[LOWER] >= 0 || at[UPPER] >= 0)
        at[RANGE] = -1;
    for (int i = 0; i < count; i++) {
        bool used = false;
        for (int c = 0; c < COLUMNS; c++)
            used |= at[c] == i;
        size_t size = strlen(layout->ignored);
        if (!used && fields[i][0])
            snprintf(layout->ignored + size, sizeof layout->ignored - size, "%s\"%.30s\"",
                     size ? ", " : "", fields[i]);
    }
}

/* Sets *found if the line is the header with this separator. */
static int try_header(struct layout *layout, bool *found, const char *text, char separator,
                      struct lcdlp_error *error) {
    char copy[MAX_HEADER_BYTES], *rest = copy, *fields[MAX_FIELDS];
    size_t size = strnlen(text, sizeof copy - 1);
    memcpy(copy, text, size);
    copy[size] = '\0';
    int lines = 0, repeated = -1, count = fields_split(fields, &rest, separator, &lines);
    *layout = (struct layout){separator, {-1, -1, -1, -1, -1, -1}, 0, ""};
    for (int i = 0; i < count; i++) {
        int c = column_named(fields[i]);
        if (fields[i][0])
            layout->named = i + 1;
        if (c >= 0 && layout->at[c] >= 0)
            repeated = c;
        if (c >= 0)
            layout->at[c] = i;
    }
    settle_range_column(layout, fields, count);
    const int *at = layout->at;
    *found = at[N] >= 0 && at[K] >= 0 && (at[LOWER] >= 0 || at[UPPER] >= 0 || at[RANGE] >= 0);
    if (*found && repeated >= 0)
        return FAIL_INPUT(error, "the header names the column %s twice", column_names[repeated]);
    return LCDLP_OK;
}

static int find_header(struct layout *layout, char **rest, int *line, struct lcdlp_error *error) {
    for (char *text; *line < MAX_TITLE_LINES && (text = text_next_line(rest));) {
        ++*line;
        for (const char *separator = ",;\t| "; *separator; separator++) {
            bool found;
            int status = try_header(layout, &found, text, *separator, error);
            if (status || found)
                return status;
        }
    }
    return FAIL_INPUT(error, "there is no header with the columns q, n, k, and lower, upper or d, "
                             "nor a grid headed n\\k");
}

static int read_row(struct published *table, char **fields, int count, const struct layout *layout,
                    struct lcdlp_error *error) {
    long values[COLUMNS] = {[Q] = table->q};
    for (int i = layout->named; i < count; i++)
        if (fields[i][0])
            return FAIL_INPUT(error, "the row has more fields than the header");
    for (int c = 0; c < COLUMNS; c++) {
        if (layout->at[c] >= count && (c < LOWER || layout->separator == ' '))
            return FAIL_INPUT(error, "the row has no field for %s", column_names[c]);
        if (layout->at[c] < 0 || layout->at[c] >= count ||
            (c >= LOWER && field_is_missing(fields[layout->at[c]])))
            continue;
        char *field = fields[layout->at[c]];
        published_last(table)->marked += c >= LOWER && field_drop_mark(field);
        if (c == RANGE && !field_to_range(&values[LOWER], &values[UPPER], field))
            return FAIL_INPUT(
                error, "d must be a whole number or a range such as 18-19, not \"%.40s\"", field);
        if (c != RANGE && !field_to_long(&values[c], field))
            return FAIL_INPUT(error, "%s must be a whole number, not \"%.40s\"", column_names[c],
                              field);
    }
    return published_enter(
        table, (struct table_row){values[Q], values[N], values[K], values[LOWER], values[UPPER]},
        error);
}

/* Blank rows, comments, Markdown's rule and fence, and the header again where files were joined. */
static bool is_filler(char **fields, int count, const struct layout *layout) {
    /* A spreadsheet's #REF! in the first column does not make the row a comment. */
    bool failed_formula = count > 2 && fields[0][0] == '#' &&
                          isupper((unsigned char)fields[0][1]) &&
                          isdigit((unsigned char)fields[2][0]);
    if (count == 0 || (fields[0][0] == '#' && !failed_formula) || fields[0][0] == '`' ||
        (layout->at[N] < count && column_named(fields[layout->at[N]]) == N))
        return true;
    for (int i = 0; i < count; i++)
        if (fields[i][strspn(fields[i], "-:")])
            return false;
    return true;
}

int published_list_parse(struct published *table, char *text, struct lcdlp_error *error) {
    struct layout layout = {0};
    int line = 0, rows = 0, status = find_header(&layout, &text, &line, error);
    if (!status && layout.at[Q] < 0 && !table->q)
        return FAIL_INPUT(error,
                          "the header has no column q; add one, or give one alphabet with --q");
    memcpy(published_last(table)->ignored, layout.ignored, sizeof layout.ignored);
    while (!status && *text) {
        char *fields[MAX_FIELDS];
        int first = ++line, count = fields_split(fields, &text, layout.separator, &line);
        if (count >= 0 && is_filler(fields, count, &layout))
            continue;
        status = count < 0 ? FAIL_INPUT(error, "a quotation mark is never closed")
                           : read_row(table, fields, count, &layout, error);
        rows++;
        if (status)
            error_prefix(error, "line %d", first);
    }
    return status || rows ? status : FAIL_INPUT(error, "there are no rows below the header");
}
