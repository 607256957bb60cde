#include "store/repair.h"

#include "base/clock.h"
#include "store/log.h"

#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

struct audit {
    struct catalogue *catalogue;
    pthread_mutex_t mutex; /* guards the catalogue's standings, and all that follows */
    int next, running, status;
    struct lcdlp_error *error;
};

static void *check_entries(void *audit) {
    struct audit *a = audit;
    struct record record;
    struct buffer text = {0};
    record_init(&record);
    pthread_mutex_lock(&a->mutex);
    while (!a->status && a->next < a->catalogue->count) {
        struct catalogue_entry *entry = &a->catalogue->entries[a->next++];
        struct lcdlp_error cause;
        if (entry->standing == RECORD_INVALID)
            continue;
        pthread_mutex_unlock(&a->mutex);
        int status = catalogue_load_into(&record, &text, a->catalogue, entry, &cause);
        pthread_mutex_lock(&a->mutex);
        if (!a->status)
            a->status = catalogue_judge(a->catalogue, entry, status, &cause, a->error);
    }
    a->running--;
    pthread_mutex_unlock(&a->mutex);
    record_clear(&record);
    buffer_clear(&text);
    return NULL;
}

int repair_check_all(struct catalogue *c, int threads, struct lcdlp_error *error) {
    struct audit a = {.catalogue = c, .mutex = PTHREAD_MUTEX_INITIALIZER, .error = error};
    pthread_t *others = calloc((size_t)threads, sizeof *others);
    int started = 0;
    pthread_mutex_lock(&a.mutex);
    while (others && started < threads &&
           !pthread_create(&others[started], NULL, check_entries, &a))
        a.running = ++started;
    if (!started)
        a.status = FAIL(error, LCDLP_FAULT, "cannot start a thread");
    while (a.running) {
        if (!a.status && c->pulse)
            a.status = c->pulse(c->context, error);
        pthread_mutex_unlock(&a.mutex);
        clock_sleep(0.02);
        pthread_mutex_lock(&a.mutex);
    }
    pthread_mutex_unlock(&a.mutex);
    while (started > 0)
        pthread_join(others[--started], NULL);
    free(others);
    return a.status;
}

static int ascending(const void *a, const void *b) {
    return (*(const long *)a > *(const long *)b) - (*(const long *)a < *(const long *)b);
}

static int repair_file(const struct catalogue *c, int index, const char *folder,
                       struct lcdlp_error *error) {
    const struct catalogue_file *file = &c->files[index];
    long *lines = calloc((size_t)c->invalid + 1, sizeof *lines);
    int count = 0, status = LCDLP_OK;
    bool open_ended = false;
    if (!lines)
        return FAIL_MEMORY(error);
    for (const struct catalogue_entry *e = c->entries; e < c->entries + c->count; e++) {
        if (e->file == index && e->standing == RECORD_INVALID)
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

int repair_set_aside(const struct catalogue *c, const char *folder, struct lcdlp_error *error) {
    int status = LCDLP_OK;
    for (int i = 0; !status && i < c->file_count; i++)
        status = repair_file(c, i, folder, error);
    if (!status && c->invalid)
        notify(c->listener, "%d invalid record%s moved to %s; a sweep computes what is missing",
               c->invalid, c->invalid == 1 ? "" : "s", path_join(folder, DAMAGED_FILE).text);
    return status;
}
