/* Reads a file of bounds, in whichever form it has. */
#include "table/request/published_forms.h"

#include "runtime/util/text.h"

#include <stdio.h>
#include <string.h>

enum { MAX_TABLE_BYTES = 32 << 20 };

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
