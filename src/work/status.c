#include "work/status.h"

#include "work/run.h"

static bool count_bounds(struct folder_status *s, const struct ledger *ledger) {
    struct bounds table = {0};
    bool ok = bounds_of_ledger(&table, ledger);
    for (int i = 0; i < table.count; i++)
        s->bounds[table.entries[i].status]++;
    for (int i = 0; i < table.count; i = bounds_cell_end(&table, i))
        s->work.cells++;
    bounds_clear(&table);
    return ok;
}

int folder_status(struct folder_status *s, const char *folder, const struct listener *listener,
                  struct lcdlp_error *error) {
    const struct work *work;
    struct work_request request;
    struct setting setting;
    bool ended;
    TRY(results_require(folder, error));
    /* Asked first: a run that ends while the folder is read must not look stopped. */
    *s = (struct folder_status){lock_is_held(folder), {.share = 1}, .settled = -1};
    run_recall(&work, &request, &ended, folder);
    int status = setting_open(&setting, &request, listener, error);
    if (!status && !count_bounds(s, &setting.results.ledger))
        status = FAIL_MEMORY(error);
    if (!status && work && work->settles) {
        s->settled = count_settled(&setting.own, &request.job).settled;
        s->with_shipped = count_settled(&setting.known, &request.job).settled;
    }
    if (!status && work)
        status = work->status(&s->work, &setting, ended, error);
    setting_clear(&setting);
    work_request_clear(&request);
    return status;
}
