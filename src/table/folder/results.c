#include "table/folder/results.h"

#include "runtime/util/clock.h"
#include "table/folder/encode.h"
#include "table/folder/load.h"

#include <unistd.h>

#define SYNC_SECONDS 2.0

int results_read(struct results *results, const char *folder, const struct listener *listener,
                 struct lcdlp_error *error) {
    *results = (struct results){.folder = folder};
    index_init(&results->records, listener);
    return results_load(results, (struct load_options){0}, error);
}

int results_open_with(struct results *results, const char *folder, struct load_options options,
                      const struct listener *listener, struct lcdlp_error *error) {
    *results = (struct results){.folder = folder, .synced = clock_now()};
    index_init(&results->records, listener);
    TRY(folder_create(folder, error));
    TRY(lock_acquire(&results->lock, folder, listener, error));
    TRY(results_load(results, options, error));
    TRY(log_open(&results->logs[certificate_log.number], folder, certificate_log.file, error));
    TRY(log_open(&results->logs[journal_log.number], folder, journal_log.file, error));
    /* bounds.json carries the format version, so it exists before any record does. */
    return path_exists(path_join(folder, BOUNDS_FILE).text) ? LCDLP_OK
                                                            : results_publish(results, error);
}

int results_open(struct results *results, const char *folder, const struct listener *listener,
                 struct lcdlp_error *error) {
    return results_open_with(results, folder, (struct load_options){0}, listener, error);
}

void results_drop_index(struct results *results) {
    const struct listener *listener = results->records.listener;
    index_clear(&results->records);
    index_init(&results->records, listener);
}

int results_withdraw_unproved(struct results *results, struct lcdlp_error *error) {
    int status = LCDLP_OK;
    for (int i = 0; !status && i < results->unproved.count; i++) {
        const struct bound *bound = &results->unproved.entries[i];
        struct cell_state *state = ledger_find(&results->ledger, bound->cell);
        if (model_is_argued(bound->model))
            continue; /* its entry falls back to what is proved */
        state->screen = state->exact;
        state->given_up |= MODEL_BIT(bound->model);
        status = results_add_screening(results, state, STAGE_SCREEN, 0, error);
    }
    return status ? status : results_publish(results, error);
}

void results_close(struct results *results) {
    for (int i = 0; i < LOG_COUNT; i++)
        log_close(&results->logs[i]);
    checkpoints_clear(&results->checkpoints);
    lock_release(&results->lock);
    index_clear(&results->records);
    ledger_clear(&results->ledger);
    bounds_clear(&results->unproved);
    buffer_clear(&results->record);
}

/* Before each write, since a run may have been suspended for longer than its lease. */
static int check_lock(struct results *results, struct lcdlp_error *error) {
    if (clock_now() < results->lock_checked + SYNC_SECONDS)
        return LCDLP_OK;
    int status = lock_check(&results->lock, error);
    results->lock_checked = status ? 0 : clock_now();
    return status;
}

int results_require_format(struct results *results, int format, struct lcdlp_error *error) {
    if (results->format >= format)
        return LCDLP_OK;
    results->format = format;
    return results_publish(results, error);
}

/* The lines of one call are about one alphabet and one model, which every line starts with. */
static int format_of_lines(const char *lines, size_t size) {
    size_t head = size < 80 ? size : 80, at = head > 5 && lines[0] == '{' ? strlen("{\"q\":") : 0;
    return model_format(memmem(lines, head, "exhaustive", strlen("exhaustive")) ? MODEL_EXHAUSTIVE
                                                                                : MODEL_COUNTING,
                        size ? lines[at] - '0' : MIN_Q);
}

int results_append(struct results *results, const struct log_format *format, const char *lines,
                   size_t size, struct lcdlp_error *error) {
    struct log *log = &results->logs[format->number];
    int status = check_lock(results, error);
    if (!status)
        status = results_require_format(
            results, max_int(format->since, format_of_lines(lines, size)), error);
    if (!status && !log->open)
        status = log_open(log, results->folder, format->file, error);
    return status ? status : log_append(log, lines, size, error);
}

static int append_record(struct results *results, const struct log_format *log,
                         struct lcdlp_error *error) {
    struct buffer *record = &results->record;
    log_end_line(record, 0, log);
    return record->failed ? FAIL_MEMORY(error)
                          : results_append(results, log, record->data, record->size, error);
}

int results_copy(struct results *results, const struct log_format *log, const struct record *record,
                 struct lcdlp_error *error) {
    results->record.size = 0;
    record_encode(&results->record, record);
    TRY(append_record(results, log, error));
    return results_tick(results, error);
}

int results_add_screening(struct results *results, const struct cell_state *state, enum stage stage,
                          double seconds, struct lcdlp_error *error) {
    results->record.size = 0;
    journal_format(&results->record, state, stage, seconds);
    return append_record(results, &journal_log, error);
}

int results_add_attempt(struct results *results, const struct cell_state *state, struct topic topic,
                        double seconds, struct lcdlp_error *error) {
    int status = results_append(results, &argument_log, "", 0, error);
    results->record.size = 0;
    journal_format_attempt(&results->record, state, topic, seconds);
    return status ? status : append_record(results, &journal_log, error);
}

int results_add_search(struct results *results, struct cell cell, double seconds,
                       struct lcdlp_error *error) {
    TRY(results_require_format(results, code_log.since, error));
    return results_add_screening(results, &(struct cell_state){.cell = cell}, STAGE_SEARCH, seconds,
                                 error);
}

int results_add_code(struct results *results, const struct packed *code, int d, const char *method,
                     struct lcdlp_error *error) {
    struct cell cell = {code->q, code->n, code->k};
    const struct cell_state *state = ledger_find(&results->ledger, cell);
    struct record *record = &results->records.record;
    struct buffer line = {0};
    code_encode(&line, code, d, method);
    buffer_puts(&line, "}");
    int status =
        line.failed ? FAIL_MEMORY(error) : record_check(record, line.data, line.size, error);
    buffer_clear(&line);
    if (status || (status = results_copy(results, &code_log, record, error)))
        return status;
    lower_bounds_raise(&results->lower, cell, d);
    if (state && d > cell_state_best(state))
        return REFUSE(error,
                      "CONFLICT: the code has d = %d at q=%d n=%d k=%d, above the certified bound "
                      "%d of %s; run `lcdlp verify --repair` on it",
                      d, cell.q, cell.n, cell.k, cell_state_best(state), results->folder);
    return LCDLP_OK;
}

void results_drop_checkpoints(struct results *results) {
    if (!checkpoints_are_spent(&results->checkpoints, &results->ledger))
        return;
    log_close(&results->logs[steps_log.number]);
    unlink(path_join(results->folder, steps_log.file).text);
}

/* The proofs go to disk before the journal that speaks of them. */
static int sync_logs(struct results *results, struct lcdlp_error *error) {
    int status = LCDLP_OK;
    for (int i = 0; !status && i < LOG_COUNT; i++)
        status = log_sync(&results->logs[i], error);
    results->synced = clock_now();
    return status;
}

int results_tick(struct results *results, struct lcdlp_error *error) {
    int status = check_lock(results, error);
    if (!status && clock_now() > results->synced + SYNC_SECONDS)
        status = sync_logs(results, error);
    return status;
}

int results_publish(struct results *results, struct lcdlp_error *error) {
    struct bounds table = {.format = results->format};
    int status = check_lock(results, error);
    if (!status && !(status = sync_logs(results, error)))
        status = bounds_of_ledger(&table, &results->ledger) ? LCDLP_OK : FAIL_MEMORY(error);
    for (const struct bound *b = table.entries; b < table.entries + table.count; b++)
        results->format = table.format = max_int(table.format, model_format(b->model, b->cell.q));
    if (!status)
        status = bounds_write(&table, results->folder, error);
    bounds_clear(&table);
    return status;
}
