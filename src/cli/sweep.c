#include "work/sweep.h"
#include "runtime/util/clock.h"
#include "work/lp/estimates.h"
#include "work/run.h"

static int dry_run(const struct sweep_request *request, struct lcdlp_error *error) {
    struct results results;
    struct sweep_plan sweep_plan = {0};
    struct buffer text = {0};
    int status = results_read(&results, request->folder.text, &console, error);
    if (!status && !(status = sweep_plan_init(&sweep_plan, &results, &request->job, request->effort,
                                              1, error))) {
        const struct progress *t = sweep_plan.totals;
        buffer_printf(&text, "%s: %ld cells, %ld done, %ld left", request->folder.text, t->cells,
                      t->stored, t->left);
        if (t->left)
            buffer_printf(&text,
                          " (%ld to screen, %ld only to certify), very roughly %s on one core",
                          t->left - t->recheck, t->recheck, duration_text(t->cost).text);
        if (t->left)
            buffer_printf(&text, ", and up to about %.0f MB of memory for each task",
                          job_memory(&request->job));
        buffer_puts(&text, "\n");
    }
    sweep_plan_clear(&sweep_plan);
    results_close(&results);
    return console_finish(status, &text, NULL, error);
}

/* The summary is of the job's own cells and models, whatever else the folder holds. */
static int print_summary(const struct run *run, struct lcdlp_error *error) {
    const struct progress *t = run->totals;
    struct bounds table = {0};
    struct buffer text = {0};
    long counts[STATUS_COUNT] = {0};
    unsigned present = 0, weaker = 0;
    LEDGER_FOREACH (state, &run->results.ledger)
        text.failed |= !bounds_add_cell(&table, state, job_models(&run->request->job, state->cell));
    for (int i = 0; i < table.count; i++) {
        counts[table.entries[i].status]++;
        present |= MODEL_BIT(table.entries[i].model);
        weaker |= models[table.entries[i].model].refines;
    }
    int status = LCDLP_OK;
    if (present & weaker) {
        status = view_render(&text, &table,
                             &(struct view_request){.view = VIEW_SUMMARY, .over = -1}, error);
        buffer_puts(&text, "\n");
    }
    buffer_printf(&text,
                  "cells: %ld (%ld computed in %s, %ld stored before)\n"
                  "bounds: %d (%ld certified, %ld screened, %ld undecided)\nresults: %s\n",
                  t->cells, t->cells - t->stored, duration_text(clock_now() - run->started).text,
                  t->stored, table.count, counts[STATUS_CERTIFIED], counts[STATUS_SCREENED],
                  counts[STATUS_UNDECIDED], run->results.folder);
    if (counts[STATUS_CONDITIONAL])
        buffer_printf(&text,
                      "%ld of the bounds are conditional: they hold only if the assumed ones do\n",
                      counts[STATUS_CONDITIONAL]);
    if (t->limited)
        notify(&console,
               "in %ld arguments an LP reached the effort limit, so a weaker bound may stand; a "
               "higher --effort tries them again",
               t->limited);
    bounds_clear(&table);
    return console_finish(status, &text, NULL, error);
}

static int sweep(const struct sweep_request *request, struct lcdlp_error *error) {
    struct run run;
    struct sweep_plan sweep_plan = {0};
    int status = run_open(&run, request, error);
    if (!status && request->job.assumed)
        status = comparison_check_codes(request->job.assumed, &run.results.lower, error);
    if (!status &&
        !(status = sweep_plan_init(&sweep_plan, &run.results, &request->job, request->effort,
                                   run.master.transport->workers, error))) {
        const struct progress *t = sweep_plan.totals;
        if (t->stored && t->left)
            notify(&console, "resuming: %ld of %ld cells are done", t->stored, t->cells);
        if (!(status = run_plan(&run, &sweep_plan.plan, t, "cells", error))) {
            results_drop_checkpoints(&run.results);
            status = print_summary(&run, error);
        }
        if (!status && t->undecided)
            status = REFUSE(
                error,
                "undecided cells: %ld; a rerun tries them again, and --effort raises the limit",
                t->undecided);
    }
    sweep_plan_clear(&sweep_plan);
    results_close(&run.results);
    return status;
}

int command_sweep(const struct arguments *a, struct lcdlp_error *error) {
    struct sweep_request request;
    bool elsewhere = false;
    int status = run_delegate(&elsewhere, a, error);
    if (status || elsewhere)
        return status;
    if (!(status = sweep_request_read(&request, a, error)))
        status = a->value[OPTION_DRY_RUN] ? dry_run(&request, error) : sweep(&request, error);
    job_clear(&request.job);
    return status;
}
