#include "input/published_forms.h"

#include "base/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_TABLE_BYTES = 32 << 20 };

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

int published_enter(struct published *table, struct table_row v, struct lcdlp_error *error) {
    struct cell cell = {(int)v.q, (int)v.n, (int)v.k};
    enum table_kind kind = published_last(table)->kind;
    if (v.lower > v.n || v.upper > v.n || v.k > v.n)
        return FAIL_INPUT(error, "k and the bounds cannot exceed n = %ld", v.n);
    if (v.upper && v.lower > v.upper)
        return FAIL_INPUT(error, "the lower bound %ld exceeds the upper bound %ld", v.lower,
                          v.upper);
    if (cell_validate(cell, 0, NULL)) {
        table->files[table->file_count - 1].outside++;
        return LCDLP_OK;
    }
    struct published_bound **row = &table->rows[cell.q - MIN_Q][cell.n];
    if (!*row && !(*row = calloc((size_t)cell.n, sizeof **row)))
        return FAIL_MEMORY(error);
    struct published_bound *best = &(*row)[cell.k];
    struct published_file *file = &table->files[table->file_count - 1];
    file->lowers += v.lower != 0;
    file->uppers += v.upper != 0;
    if (kind == TABLE_LINEAR)
        best->linear_lower = (int16_t)max_int(best->linear_lower, (int)v.lower);
    if (kind == TABLE_LCD && v.lower > best->lower) {
        best->lower = (int16_t)v.lower;
        best->lower_file = (int8_t)(table->file_count - 1);
    }
    if (v.upper && (!best->upper || v.upper < best->upper)) {
        best->upper = (int16_t)v.upper;
        best->upper_file = (int8_t)(table->file_count - 1);
    }
    return LCDLP_OK;
}

int published_parse(struct published *table, char *text, enum table_kind kind,
                    struct lcdlp_error *error) {
    if (table->file_count == MAX_PUBLISHED_FILES)
        return FAIL_INPUT(error, "at most %d tables can be read", MAX_PUBLISHED_FILES);
    table->files[table->file_count++] = (struct published_file){.path = "", .kind = kind};
    return (published_is_grid(text) ? published_grid_parse : published_list_parse)(table, text,
                                                                                   error);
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
        if (file->marked)
            notify(listener, "%s: %d values have a mark, as in 9*, and were read without it", path,
                   file->marked);
        if (file->titles)
            notify(listener, "%s: read as a grid of n by k; passed over %d lines of text around it",
                   path, file->titles);
        int raised = close_lower_bounds(table);
        if (raised)
            notify(listener,
                   "%s: raised %d of the lower bounds to what lengthening and subcodes give", path,
                   raised);
    }
    return status;
}
