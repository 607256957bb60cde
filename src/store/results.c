#include "store/results.h"

#include "base/clock.h"
#include "store/repair.h"

#define SYNC_SECONDS 2.0

/* Replaying a large folder must not let the lease lapse. */
static int keep_lock(void *context, struct lcdlp_error *error) {
    struct results *results = context;
    if (!results->lock.held || clock_now() < results->renewed + SYNC_SECONDS)
        return LCDLP_OK;
    results->renewed = clock_now();
    return lock_renew(&results->lock, error);
}

/* A sealed record is taken at its word as long as the journal has foretold its claim. Any other is
 * checked, and so are both sides of a contradiction. */
static int enter_cell(struct results *results, int first, int end, struct lcdlp_error *error) {
    struct catalogue *catalogue = &results->catalogue;
    struct progress *progress =
        ledger_get(&results->ledger, catalogue->entries[first].claim.item.cell);
    if (!progress)
        return FAIL_MEMORY(error);
    struct cover screen = progress->screen;
    int status = catalogue_check(catalogue, first, end, RECORD_UNSEALED, error);
    if (!status)
        status = catalogue_cover(&progress->exact, catalogue, first, end, error);
    if (!status && !cover_includes(&screen, &progress->exact) &&
        !(status = catalogue_check(catalogue, first, end, RECORD_SEALED, error)))
        status = catalogue_cover(&progress->exact, catalogue, first, end, error);
    progress->screen = progress->exact;
    progress_add_screening(progress, &screen);
    return status;
}

static int enter_records(struct results *results, int threads, struct lcdlp_error *error) {
    struct catalogue *catalogue = &results->catalogue;
    catalogue->for_writing = results->lock.held;
    catalogue->pulse = keep_lock;
    catalogue->context = results;
    int status = catalogue_read(catalogue, results->folder, error);
    if (!status && threads)
        status = repair_check_all(catalogue, threads, error);
    for (int first = 0, end; !status && first < catalogue->count; first = end) {
        end = catalogue_cell_end(catalogue, first);
        if (catalogue->entries[first].claim.item.d)
            status = enter_cell(results, first, end, error);
    }
    if (!status && results->lock.held)
        status = repair_set_aside(catalogue, results->folder, error);
    return status;
}

/* A cell's last record holds all of its screening. */
static int replay_record(void *context, const char *text, size_t size, struct lcdlp_error *error) {
    struct results *results = context;
    struct journal_record record;
    (void)size;
    if (!journal_parse(&record, text))
        return FAIL(error, LCDLP_FAILED, "it is malformed");
    struct progress *progress = ledger_get(&results->ledger, record.progress.cell);
    if (!progress)
        return FAIL_MEMORY(error);
    progress->wanted |= record.progress.wanted;
    progress->given_up = record.progress.given_up;
    progress->screen = record.progress.screen;
    return keep_lock(results, error);
}

/* bounds.json says which entries the folder had, should the journal have lost some. Its values
 * are taken as screening at most. */
static int adopt(struct results *results, const struct bound *bound, struct lcdlp_error *error) {
    struct progress *progress = ledger_get(&results->ledger, bound->cell);
    if (!progress)
        return FAIL_MEMORY(error);
    unsigned bit = MODEL_BIT(bound->model);
    if (bound->status == STATUS_UNDECIDED && !(progress->wanted & bit))
        progress->given_up |= bit;
    progress->wanted |= bit;
    if (bound->status == STATUS_CERTIFIED && !cover_decides(&progress->exact, bound->model) &&
        !bounds_add(&results->unproved, *bound))
        return FAIL_MEMORY(error);
    if (bound->status == STATUS_SCREENED && !cover_decides(&progress->screen, bound->model)) {
        struct cover screen = progress->screen;
        struct cover_model value = {.feasible = (int16_t)bound->bound, .branch = -1};
        for (int b = 0; b < MAX_BRANCHES; b++)
            value.excluded[b] = (int16_t)(bound->bound + 1);
        cover_spread(&screen, bound->model, &value);
        progress_add_screening(progress, &screen);
    }
    return LCDLP_OK;
}

static int read_table(struct bounds *table, const char *folder, const struct listener *listener,
                      struct lcdlp_error *error) {
    struct lcdlp_error cause;
    if (!path_exists(path_join(folder, BOUNDS_FILE).text))
        return LCDLP_OK;
    int status = bounds_read(table, folder, &cause);
    if (status == LCDLP_FAILED && path_exists(path_join(folder, journal_log.file).text)) {
        notify(listener, "%s; the table is rebuilt from the journal", cause.message);
        table->count = 0;
        return LCDLP_OK;
    }
    /* Without a journal beside it, the file may be somebody else's. */
    return status
               ? FAIL(error, status == LCDLP_FAILED ? LCDLP_BAD_INPUT : status, "%s", cause.message)
               : LCDLP_OK;
}

/* With threads, every record is checked on them. */
static int load(struct results *results, int threads, struct lcdlp_error *error) {
    const struct listener *listener = results->catalogue.listener;
    struct bounds table = {0};
    int status;
    if (!(status = read_table(&table, results->folder, listener, error)) &&
        !(status = log_replay(results->folder, &journal_log, results->lock.held, replay_record,
                              results, listener, error)))
        status = enter_records(results, threads, error);
    for (int i = 0; !status && i < table.count; i++)
        status = adopt(results, &table.entries[i], error);
    bounds_clear(&table);
    return status;
}

int results_read(struct results *results, const char *folder, const struct listener *listener,
                 struct lcdlp_error *error) {
    *results = (struct results){.folder = folder};
    catalogue_init(&results->catalogue, listener);
    return load(results, 0, error);
}

int results_open_checked(struct results *results, const char *folder, int threads,
                         const struct listener *listener, struct lcdlp_error *error) {
    *results = (struct results){.folder = folder, .synced = clock_now()};
    catalogue_init(&results->catalogue, listener);
    int status;
    if ((status = folder_create(folder, error)) ||
        (status = lock_acquire(&results->lock, folder, listener, error)) ||
        (status = load(results, threads, error)) ||
        (status = log_open(&results->certificates, folder, certificate_log.file, error)) ||
        (status = log_open(&results->journal, folder, journal_log.file, error)))
        return status;
    catalogue_clear(&results->catalogue);
    catalogue_init(&results->catalogue, listener);
    /* bounds.json carries the format version, so it exists before any record does. */
    return path_exists(path_join(folder, BOUNDS_FILE).text) ? LCDLP_OK
                                                            : results_publish(results, error);
}

int results_open(struct results *results, const char *folder, const struct listener *listener,
                 struct lcdlp_error *error) {
    return results_open_checked(results, folder, 0, listener, error);
}

int results_withdraw_unproved(struct results *results, struct lcdlp_error *error) {
    int status = LCDLP_OK;
    for (int i = 0; !status && i < results->unproved.count; i++) {
        const struct bound *bound = &results->unproved.entries[i];
        struct progress *progress = ledger_find(&results->ledger, bound->cell);
        progress->screen = progress->exact;
        progress->given_up |= MODEL_BIT(bound->model);
        status = results_add_record(results, progress, STAGE_SCREEN, 0, error);
    }
    return status ? status : results_publish(results, error);
}

void results_close(struct results *results) {
    log_close(&results->certificates);
    log_close(&results->journal);
    lock_release(&results->lock);
    catalogue_clear(&results->catalogue);
    ledger_clear(&results->ledger);
    bounds_clear(&results->unproved);
    buffer_clear(&results->record);
}

int results_add_certificates(struct results *results, const char *lines, size_t size,
                             struct lcdlp_error *error) {
    return log_append(&results->certificates, lines, size, error);
}

int results_add_record(struct results *results, const struct progress *progress, enum stage stage,
                       double seconds, struct lcdlp_error *error) {
    struct buffer *record = &results->record;
    record->size = 0;
    journal_format(record, progress, stage, seconds);
    log_seal(record, 0, &journal_log);
    return record->failed ? FAIL_MEMORY(error)
                          : log_append(&results->journal, record->data, record->size, error);
}

static int sync_logs(struct results *results, struct lcdlp_error *error) {
    int status = log_sync(&results->certificates, error);
    if (!status)
        status = log_sync(&results->journal, error);
    results->synced = clock_now();
    return status;
}

int results_tick(struct results *results, struct lcdlp_error *error) {
    int status = keep_lock(results, error);
    if (!status && clock_now() > results->synced + SYNC_SECONDS)
        status = sync_logs(results, error);
    return status;
}

int results_publish(struct results *results, struct lcdlp_error *error) {
    struct bounds table = {0};
    int status = sync_logs(results, error);
    if (!status)
        status = bounds_of_ledger(&table, &results->ledger)
                     ? bounds_write(&table, results->folder, error)
                     : FAIL_MEMORY(error);
    bounds_clear(&table);
    return status;
}
