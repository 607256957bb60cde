#include "store/catalogue.h"

#include "base/file.h"
#include "proof/codec.h"
#include "store/lines.h"
#include "store/seal.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void catalogue_clear(struct catalogue *catalogue) {
    for (int i = 0; i < catalogue->file_count; i++) {
        free(catalogue->files[i].path);
        if (catalogue->files[i].descriptor >= 0)
            close(catalogue->files[i].descriptor);
    }
    free(catalogue->files);
    free(catalogue->entries);
    *catalogue = (struct catalogue){0};
}

static int list_line(void *context, const struct text_line *line, struct lcdlp_error *error) {
    struct catalogue *catalogue = context;
    int file = catalogue->file_count - 1;
    if (line->overlong)
        return FAIL(error, LCDLP_FAILED, "%s:%ld: the line is longer than the limit of %d MiB",
                    catalogue->files[file].path, line->number, MAX_LINE_BYTES >> 20);
    if (strspn(line->text, " \t\r") == line->size)
        return LCDLP_OK;
    if (!GROW(catalogue->entries, catalogue->capacity, catalogue->count + 1))
        return FAIL_MEMORY(error);
    struct catalogue_entry *entry = &catalogue->entries[catalogue->count++];
    *entry = (struct catalogue_entry){.file = file,
                                      .line = line->number,
                                      .offset = line->offset,
                                      .size = line->size,
                                      .terminated = line->terminated};
    if (!certificate_claim(&entry->item, &entry->kind, line->text))
        entry->item = (struct item){0};
    return LCDLP_OK;
}

static int list_file(struct catalogue *catalogue, const char *path, struct lcdlp_error *error) {
    if (!GROW(catalogue->files, catalogue->file_capacity, catalogue->file_count + 1))
        return FAIL_MEMORY(error);
    struct catalogue_file *file = &catalogue->files[catalogue->file_count++];
    file->path = strdup(path);
    file->descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (!file->path || file->descriptor < 0)
        return FAIL_ERRNO(error, "read", path);
    return lines_scan(path, list_line, catalogue, error);
}

static int is_certificate_file(const struct dirent *entry) {
    const char *dot = strrchr(entry->d_name, '.');
    return entry->d_name[0] != '.' && dot && strcmp(dot, ".jsonl") == 0;
}

static int by_cell(const void *left, const void *right) {
    const struct catalogue_entry *a = left, *b = right;
    int order = cell_compare(a->item.cell, b->item.cell);
    if (order || a->file != b->file)
        return order ? order : a->file - b->file;
    return (a->line > b->line) - (a->line < b->line);
}

int catalogue_build(struct catalogue *catalogue, const char *folder, struct lcdlp_error *error) {
    *catalogue = (struct catalogue){0};
    struct dirent **names;
    int count = scandir(folder, &names, is_certificate_file, alphasort), status = LCDLP_OK;
    if (count < 0)
        return FAIL_ERRNO(error, "read", folder);
    for (int i = 0; i < count; i++) {
        if (!status)
            status = list_file(catalogue, path_join(folder, names[i]->d_name).text, error);
        free(names[i]);
    }
    free(names);
    if (catalogue->count)
        qsort(catalogue->entries, (size_t)catalogue->count, sizeof *catalogue->entries, by_cell);
    return status;
}

static int read_line(struct buffer *out, const struct catalogue *catalogue,
                     const struct catalogue_entry *entry, struct lcdlp_error *error) {
    const struct catalogue_file *file = &catalogue->files[entry->file];
    out->size = 0;
    char *text = buffer_reserve(out, entry->size);
    if (!text)
        return FAIL_MEMORY(error);
    errno = EIO; /* for a file that has shrunk */
    if (pread(file->descriptor, text, entry->size, entry->offset) != (ssize_t)entry->size)
        return FAIL_ERRNO(error, "read", file->path);
    text[out->size = entry->size] = '\0';
    return LCDLP_OK;
}

void proof_init(struct proof *proof) {
    *proof = (struct proof){0};
    instance_init(&proof->instance);
}

void proof_clear(struct proof *proof) {
    instance_clear(&proof->instance);
    certificate_clear(&proof->certificate);
    buffer_clear(&proof->text);
}

int catalogue_load(struct proof *proof, const struct catalogue *catalogue,
                   const struct catalogue_entry *entry, struct lcdlp_error *error) {
    int status = read_line(&proof->text, catalogue, entry, error);
    if (status)
        return status;
    const struct buffer *text = &proof->text;
    status = certificate_load(&proof->certificate, &proof->instance, text->data, text->size, error);
    if (!status && log_examine_seal(text->data, text->size, &certificate_log) == SEAL_BROKEN)
        status = FAIL(error, LCDLP_FAILED,
                      "%s: the proof holds, but the line does not match its checksum",
                      item_text(&proof->instance.item).text);
    if (status)
        error_prefix(error, "%s:%ld", catalogue->files[entry->file].path, entry->line);
    return status;
}

bool catalogue_supports(const struct catalogue_entry *entry, const struct bound *bound) {
    const struct item *item = &entry->item;
    if (cell_compare(item->cell, bound->cell) != 0)
        return false;
    if (entry->kind == CERTIFICATE_WITNESS)
        return model_implies(item->model, bound->model) && item->d == bound->lower;
    return model_implies(bound->model, item->model) && item->d <= bound->bound + 1;
}
