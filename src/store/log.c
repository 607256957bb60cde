#include "store/log.h"

#include "store/lines.h"

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

struct replay {
    const struct log_format *format;
    struct path path;
    record_visitor *visit;
    void *context;
    const struct listener *listener;
    bool repair;
    struct buffer damaged; /* line numbers, as longs */
    size_t moved;          /* how many of them have been set aside */
    off_t torn;            /* where the torn last record starts, or -1 */
    struct replacement clean;
    struct log aside;
};

static int replay_line(void *context, const struct text_line *line, struct lcdlp_error *error) {
    enum { MOST_REPORTS = 10 };
    struct replay *r = context;
    if (!line->terminated) {
        r->torn = line->offset;
        return LCDLP_OK;
    }
    struct lcdlp_error cause = {"its checksum is wrong"};
    int status = LCDLP_FAILED;
    if (log_examine_seal(line->text, line->size, r->format) == SEAL_INTACT)
        status = r->visit(r->context, line->text, line->size, &cause);
    if (status != LCDLP_FAILED)
        return status ? FAIL(error, status, "%s:%ld: %s", r->path.text, line->number, cause.message)
                      : LCDLP_OK;
    if (r->damaged.size < MOST_REPORTS * sizeof(long))
        notify(r->listener, "%s:%ld: damaged record (%s); %s", r->path.text, line->number,
               cause.message,
               r->repair ? "it moves to " DAMAGED_FILE ", and what it held is computed again"
                         : "a sweep will compute what it held again");
    buffer_add(&r->damaged, &line->number, sizeof(long));
    return r->damaged.failed ? FAIL_MEMORY(error) : LCDLP_OK;
}

static int sort_line(void *context, const struct text_line *line, struct lcdlp_error *error) {
    struct replay *r = context;
    long next = 0;
    if (r->moved < r->damaged.size / sizeof(long))
        memcpy(&next, r->damaged.data + r->moved * sizeof(long), sizeof(long));
    if (line->number == next) {
        r->moved++;
        int status = log_append(&r->aside, line->text, line->size, error);
        return status ? status : log_append(&r->aside, "\n", 1, error);
    }
    if (line->terminated) {
        replacement_write(&r->clean, line->text, line->size);
        replacement_write(&r->clean, "\n", 1);
    }
    return LCDLP_OK;
}

static int set_damage_aside(struct replay *r, const char *folder, struct lcdlp_error *error) {
    int status = log_open(&r->aside, folder, DAMAGED_FILE, error);
    if (!status && !(status = replacement_open(&r->clean, r->path.text, error))) {
        if ((status = lines_scan(r->path.text, sort_line, r, error)) ||
            (status = log_sync(&r->aside, error)))
            replacement_abandon(&r->clean);
        else
            status = replacement_commit(&r->clean, error);
    }
    log_close(&r->aside);
    return status;
}

int log_replay(const char *folder, const struct log_format *format, bool repair,
               record_visitor *visit, void *context, const struct listener *listener,
               struct lcdlp_error *error) {
    struct replay r = {.format = format,
                       .path = path_join(folder, format->file),
                       .visit = visit,
                       .context = context,
                       .listener = listener,
                       .repair = repair,
                       .torn = -1};
    if (!path_exists(r.path.text))
        return LCDLP_OK;
    int status = lines_scan(r.path.text, replay_line, &r, error);
    if (r.damaged.size > sizeof(long))
        notify(listener, "%s: %zu damaged records in all", r.path.text,
               r.damaged.size / sizeof(long));
    if (!status && repair && r.damaged.size)
        status = set_damage_aside(&r, folder, error);
    else if (!status && repair && r.torn >= 0 && truncate(r.path.text, r.torn))
        status = FAIL_ERRNO(error, "write", r.path.text);
    buffer_clear(&r.damaged);
    return status;
}

int log_open(struct log *log, const char *folder, const char *file, struct lcdlp_error *error) {
    *log = (struct log){.path = path_join(folder, file)};
    log->descriptor = open(log->path.text, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    if (log->descriptor < 0)
        return FAIL_ERRNO(error, "write", log->path.text);
    log->open = true;
    log->size = lseek(log->descriptor, 0, SEEK_END);
    return LCDLP_OK;
}

int log_append(struct log *log, const char *records, size_t size, struct lcdlp_error *error) {
    log->unsynced = log->unsynced || size;
    if (file_write_all(log->descriptor, records, size)) {
        log->size += (off_t)size;
        return LCDLP_OK;
    }
    int status = FAIL_ERRNO(error, "write", log->path.text);
    /* Should this fail too, the next run finds a torn record and drops it. */
    int ignored = ftruncate(log->descriptor, log->size);
    (void)ignored;
    return status;
}

int log_sync(struct log *log, struct lcdlp_error *error) {
    if (log->unsynced && fdatasync(log->descriptor))
        return FAIL_ERRNO(error, "write", log->path.text);
    log->unsynced = false;
    return LCDLP_OK;
}

void log_close(struct log *log) {
    if (log->open)
        close(log->descriptor);
    log->open = false;
}
