#include "input/published.h"

#include "base/text.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    MAX_TABLE_BYTES = 32 << 20,
    MAX_FIELDS = 256,
    MAX_HEADER_BYTES = 4096,
    MAX_TITLE_LINES = 200
};
enum column { Q, N, K, LOWER, UPPER, RANGE, COLUMNS };
static const char *const column_names[COLUMNS] = {"q", "n", "k", "lower", "upper", "d"};

struct layout {
    char separator;
    int at[COLUMNS]; /* field numbers, or -1 */
    int named;       /* the number of fields up to the last that has a name */
    char ignored[200];
};

void published_clear(struct published *table) {
    for (int field = 0; field < ALPHABETS; field++)
        for (int n = 0; n <= MAX_LENGTH; n++) {
            free(table->rows[field][n]);
            table->rows[field][n] = NULL;
        }
}

struct published_bound published_find(const struct published *table, struct cell cell) {
    const struct published_bound *row = table->rows[cell.q - MIN_Q][cell.n];
    return row ? row[cell.k] : (struct published_bound){0};
}

/* Cuts one record off *rest, in place, without its quotes. A quoted field may hold line ends, which
 * are added to *line. Returns the number of fields, or -1 if a quote is never closed. */
static int split(char **fields, char **rest, char separator, int *line) {
    char *in = *rest, *out = in, *start = in;
    int count = 0;
    for (bool quoted = false;; in++) {
        char c = *in;
        if (c == ' ' && separator != ' ' && out == start)
            continue;
        if (c == '"' && (quoted || out == start)) {
            if (quoted && in[1] == '"')
                *out++ = *in++;
            else
                quoted = !quoted;
        } else if (c && (quoted || (c != separator && c != '\n'))) {
            *line += c == '\n';
            *out++ = c;
        } else {
            *out = '\0';
            if (count < MAX_FIELDS && (separator != ' ' || out > start))
                fields[count++] = text_trim(start);
            start = out = in + 1;
            if (c != separator) {
                *rest = in + (c != '\0');
                return quoted ? -1 : count;
            }
        }
    }
}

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
    int lines = 0, repeated = -1, count = split(fields, &rest, separator, &lines);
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
    *found = at[Q] >= 0 && at[N] >= 0 && at[K] >= 0 &&
             (at[LOWER] >= 0 || at[UPPER] >= 0 || at[RANGE] >= 0);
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
    return FAIL_INPUT(error, "there is no header with the columns q, n, k, and lower, upper or d");
}

static bool is_missing(const char *field) {
    static const char *const marks[] = {"", "-", "?", "NA", "N/A", "#N/A", "null", "none", "nan"};
    for (int i = 0; i < COUNT_OF(marks); i++)
        if (strcasecmp(field, marks[i]) == 0)
            return true;
    return false;
}

/* "18", or "18-19" with any dash, or with two dots. */
static bool read_range(long *values, char *field) {
    static const char *const dashes[] = {"--",           "-",
                                         "..",           "\xe2\x80\x90",
                                         "\xe2\x80\x91", "\xe2\x80\x92",
                                         "\xe2\x80\x94", "\xe2\x80\x95",
                                         "\xc2\x96",     "\xc2\x97"};
    char low[40];
    const char *high = field;
    snprintf(low, sizeof low, "%s", field);
    for (int i = 0; high == field && i < COUNT_OF(dashes); i++) {
        char *dash = strstr(low, dashes[i]);
        if (dash) {
            *dash = '\0';
            high = field + (dash - low) + strlen(dashes[i]);
        }
    }
    return text_to_long(&values[LOWER], low, 1, 1 << 20) &&
           text_to_long(&values[UPPER], high, 1, 1 << 20);
}

static int read_values(long *values, char **fields, int count, const struct layout *layout,
                       struct lcdlp_error *error) {
    for (int i = layout->named; i < count; i++)
        if (fields[i][0])
            return FAIL_INPUT(error, "the row has more fields than the header");
    for (int c = 0; c < COLUMNS; c++) {
        if (layout->at[c] >= count && (c < LOWER || layout->separator == ' '))
            return FAIL_INPUT(error, "the row has no field for %s", column_names[c]);
        char empty[1] = "",
             *field = layout->at[c] >= 0 && layout->at[c] < count ? fields[layout->at[c]] : empty;
        char *comma = strchr(field, ',');
        if (comma)
            *comma = '.'; /* 7,0 */
        values[c] = 0;
        if (c == RANGE && !is_missing(field) && !read_range(values, field))
            return FAIL_INPUT(
                error, "d must be a whole number or a range such as 18-19, not \"%.40s\"", field);
        if (c != RANGE && !(c >= LOWER && is_missing(field)) &&
            !text_to_long(&values[c], field, 0, 1 << 20))
            return FAIL_INPUT(error, "%s must be a whole number, not \"%.40s\"", column_names[c],
                              field);
    }
    if (values[LOWER] > values[N] || values[UPPER] > values[N] || values[K] > values[N])
        return FAIL_INPUT(error, "k and the bounds cannot exceed n = %ld", values[N]);
    if (values[UPPER] && values[LOWER] > values[UPPER])
        return FAIL_INPUT(error, "the lower bound %ld exceeds the upper bound %ld", values[LOWER],
                          values[UPPER]);
    return LCDLP_OK;
}

static int enter(struct published *table, const long *values, enum table_kind kind,
                 struct lcdlp_error *error) {
    struct cell cell = {(int)values[Q], (int)values[N], (int)values[K]};
    if (cell_validate(cell, 0, NULL)) {
        table->files[table->file_count - 1].outside++;
        return LCDLP_OK;
    }
    struct published_bound **row = &table->rows[cell.q - MIN_Q][cell.n];
    if (!*row && !(*row = calloc((size_t)cell.n, sizeof **row)))
        return FAIL_MEMORY(error);
    struct published_bound *best = &(*row)[cell.k];
    struct published_file *file = &table->files[table->file_count - 1];
    file->lowers += values[LOWER] != 0;
    file->uppers += values[UPPER] != 0;
    if (kind == TABLE_LINEAR)
        best->linear_lower = (int16_t)max_int(best->linear_lower, (int)values[LOWER]);
    if (kind == TABLE_LCD && values[LOWER] > best->lower) {
        best->lower = (int16_t)values[LOWER];
        best->lower_file = (int8_t)(table->file_count - 1);
    }
    if (values[UPPER] && (!best->upper || values[UPPER] < best->upper)) {
        best->upper = (int16_t)values[UPPER];
        best->upper_file = (int8_t)(table->file_count - 1);
    }
    return LCDLP_OK;
}

/* Blank rows, comments, Markdown's rule and fence, and the header again where files were joined. */
static bool is_filler(char **fields, int count, const struct layout *layout) {
    /* A spreadsheet's #REF! in the first column does not make the row a comment. */
    bool failed_formula = count > 2 && fields[0][0] == '#' &&
                          isupper((unsigned char)fields[0][1]) &&
                          isdigit((unsigned char)fields[2][0]);
    if (count == 0 || (fields[0][0] == '#' && !failed_formula) || fields[0][0] == '`' ||
        (layout->at[Q] < count && column_named(fields[layout->at[Q]]) == Q))
        return true;
    for (int i = 0; i < count; i++)
        if (fields[i][strspn(fields[i], "-:")])
            return false;
    return true;
}

int published_parse(struct published *table, char *text, enum table_kind kind,
                    struct lcdlp_error *error) {
    struct layout layout = {0};
    if (table->file_count == MAX_PUBLISHED_FILES)
        return FAIL_INPUT(error, "at most %d tables can be read", MAX_PUBLISHED_FILES);
    table->files[table->file_count++] = (struct published_file){.path = "", .kind = kind};
    int line = 0, rows = 0, status = find_header(&layout, &text, &line, error);
    if (!status)
        memcpy(table->files[table->file_count - 1].ignored, layout.ignored, sizeof layout.ignored);
    while (!status && *text) {
        char *fields[MAX_FIELDS];
        long values[COLUMNS];
        int first = ++line, count = split(fields, &text, layout.separator, &line);
        if (count < 0)
            status = FAIL_INPUT(error, "a quotation mark is never closed");
        else if (is_filler(fields, count, &layout))
            continue;
        else if (!(status = read_values(values, fields, count, &layout, error)))
            status = enter(table, values, kind, error);
        rows++;
        if (status)
            error_prefix(error, "line %d", first);
    }
    return status || rows ? status : FAIL_INPUT(error, "there are no rows below the header");
}

/* A zero column and an LCD subcode give further codes. Returns the number of cells that gain. */
static int close_lower_bounds(struct published *table) {
    int count = 0;
    for (int field = 0; field < ALPHABETS; field++)
        for (int n = 2; n <= MAX_LENGTH; n++)
            for (int k = n - 1; table->rows[field][n] && k >= 1; k--) {
                struct published_bound *b = &table->rows[field][n][k], best = k + 1 < n ? b[1] : *b;
                int shorter = n - 1;
                while (shorter > k && !table->rows[field][shorter])
                    shorter--;
                if (shorter > k && table->rows[field][shorter][k].implied > best.implied)
                    best = table->rows[field][shorter][k];
                if (b->lower >= best.implied)
                    best = (struct published_bound){.implied = b->lower,
                                                    .implied_file = b->lower_file};
                b->implied = best.implied;
                b->implied_file = best.implied_file;
                /* A cell without data stays so: what is implied there says little of the
                 * literature. */
                count += b->lower && b->lower < b->implied;
                b->lower_file = b->implied_file;
                b->lower = (int16_t)(b->lower ? b->implied : 0);
            }
    return count;
}

int published_read(struct published *table, const char *path, enum table_kind kind,
                   const struct listener *listener, struct lcdlp_error *error) {
    struct buffer text = {0};
    int status = text_read(&text, path, MAX_TABLE_BYTES, error);
    if (!status && (status = published_parse(table, text.data, kind, error)))
        error_prefix(error, "%s", path);
    buffer_clear(&text);
    if (!status) {
        struct published_file *file = &table->files[table->file_count - 1];
        const char *slash = strrchr(path, '/');
        file->path = path;
        text_copy_valid(file->name, sizeof file->name, slash ? slash + 1 : path);
        char outside[80] = "";
        if (file->outside)
            snprintf(outside, sizeof outside,
                     "; passed over %d row%s with another q, or k = 0 or n", file->outside,
                     file->outside == 1 ? "" : "s");
        notify(listener, "%s: read %d upper and %d lower bounds%s%s%s%s", path, file->uppers,
               file->lowers,
               kind == TABLE_LINEAR && file->lowers ? " (the lower ones say nothing of LCD codes)"
                                                    : "",
               outside, file->ignored[0] ? "; ignored the columns " : "", file->ignored);
        int raised = close_lower_bounds(table);
        if (raised)
            notify(listener,
                   "%s: raised %d of the lower bounds to what lengthening and subcodes give", path,
                   raised);
    }
    return status;
}
