#include "table/folder/maps.h"

#include "table/folder/checksum.h"

#include <stdio.h>

static struct path maps_path(const char *folder, const struct item *item, const json_t *record) {
    return path_join(folder, maps_name(item, json_member_text(record, "maps")).text);
}

/* Also copies the file, unless `copy` is NULL. */
static bool read_maps(uint32_t *checksum, struct replacement *copy, const char *path) {
    FILE *file = fopen(path, "re");
    char bytes[1 << 16];
    *checksum = 0;
    for (size_t size; file && (size = fread(bytes, 1, sizeof bytes, file)) > 0;) {
        *checksum = log_checksum_more(*checksum, bytes, size);
        if (copy)
            replacement_write(copy, bytes, size);
    }
    bool whole = file && !ferror(file);
    if (file)
        fclose(file);
    return whole;
}

bool maps_are_intact(const char *folder, const struct item *item, const json_t *record) {
    uint32_t checksum;
    char label[9];
    bool whole = read_maps(&checksum, NULL, maps_path(folder, item, record).text);
    snprintf(label, sizeof label, "%08x", checksum);
    return whole && strcmp(label, json_member_text(record, "maps")) == 0;
}

int maps_copy_file(const char *into, const char *from, const char *name,
                   struct lcdlp_error *error) {
    struct path source = path_join(from, name), target = path_join(into, name);
    struct replacement copy;
    uint32_t checksum;
    TRY(folder_create(path_join(into, MAPS_FOLDER).text, error));
    TRY(replacement_open(&copy, target.text, error));
    if (read_maps(&checksum, &copy, source.text))
        return replacement_commit(&copy, error);
    int status = FAIL_ERRNO(error, "read", source.text);
    replacement_abandon(&copy);
    return status;
}
