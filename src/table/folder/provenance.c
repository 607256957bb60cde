#include "table/folder/provenance.h"

#include "runtime/util/file.h"
#include <errno.h>

#include <stdlib.h>

#define PROVENANCE_FILE "provenance.json"

/* No result depends on this file, so one that cannot be read counts as empty. NULL if memory runs
 * out. */
static json_t *read_runs(const char *folder) {
    errno = 0;
    json_t *root = json_load_file(path_join(folder, PROVENANCE_FILE).text, 0, NULL);
    if (!root && errno == ENOMEM)
        return NULL;
    json_t *runs = json_object_get(root, "runs");
    runs = json_is_array(runs) ? json_incref(runs) : json_array();
    json_decref(root);
    return runs;
}

static int add_bytes(const char *bytes, size_t size, void *buffer) {
    buffer_add(buffer, bytes, size);
    return 0;
}

int provenance_record(const char *folder, json_t *run, bool replace, struct lcdlp_error *error) {
    json_t *runs = read_runs(folder);
    if (replace && json_array_size(runs))
        json_array_remove(runs, json_array_size(runs) - 1);
    struct buffer text = {.failed = json_array_append_new(runs, run) != 0};
    json_t *root = json_pack("{s:i,s:o}", "format", 1, "runs", runs);
    if (json_dump_callback(root, add_bytes, &text, JSON_INDENT(1) | JSON_REAL_PRECISION(9)))
        text.failed = true;
    buffer_puts(&text, "\n");
    int status = file_replace(path_join(folder, PROVENANCE_FILE).text, &text, error);
    buffer_clear(&text);
    json_decref(root);
    return status;
}

json_t *provenance_last_sweep(const char *folder) {
    json_t *runs = read_runs(folder), *last = NULL;
    for (size_t i = json_array_size(runs); !last && i-- > 0;)
        if (json_object_get(json_array_get(runs, i), "job"))
            last = json_incref(json_array_get(runs, i));
    json_decref(runs);
    return last;
}
