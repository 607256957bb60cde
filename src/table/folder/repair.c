#include "table/folder/repair.h"

#include "table/folder/log.h"

#include <stdlib.h>
#include <unistd.h>

static int ascending(const void *a, const void *b) {
    return (*(const long *)a > *(const long *)b) - (*(const long *)a < *(const long *)b);
}

static int repair_file(const struct record_index *c, int index, const char *folder,
                       struct lcdlp_error *error) {
    const struct index_file *file = &c->files[index];
    long *lines = calloc((size_t)c->count + 1, sizeof *lines);
    int count = 0, status = LCDLP_OK;
    bool open_ended = false;
    if (!lines)
        return FAIL_MEMORY(error);
    for (const struct index_entry *e = c->entries; e < c->entries + c->count; e++) {
        if (e->file == index && e->standing <= RECORD_WITHDRAWN)
            lines[count++] = e->line;
        open_ended |= e->file == index && !e->terminated;
    }
    qsort(lines, (size_t)count, sizeof *lines, ascending);
    if (file->torn >= 0 && log_is_ours(file->name) && truncate(file->path, file->torn))
        status = FAIL_ERRNO(error, "write", file->path);
    if (!status && (count || (open_ended && log_is_ours(file->name))))
        status = log_set_aside(folder, file->name, lines, count, error);
    free(lines);
    return status;
}

int repair_set_aside(const struct record_index *c, const char *folder, struct lcdlp_error *error) {
    int status = LCDLP_OK;
    for (int i = 0; !status && i < c->file_count; i++)
        status = repair_file(c, i, folder, error);
    if (!status && c->invalid)
        notify(c->listener, "%d invalid record%s moved to %s; a sweep computes what is missing",
               c->invalid, c->invalid == 1 ? "" : "s", path_join(folder, DAMAGED_FILE).text);
    return status;
}
