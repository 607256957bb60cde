#include "base/clock.h"
#include "cli/commands.h"
#include "cli/launch.h"
#include "cli/meter.h"
#include "cli/versions.h"
#include "store/provenance.h"
#include "sweep/master.h"
#include "sweep/schedule.h"

#include <string.h>
#include <sys/stat.h>

static int dry_run(const struct sweep_request *request, struct lcdlp_error *error) {
    struct results results;
    struct schedule schedule = {0};
    struct buffer text = {0};
    int status = results_read(&results, request->folder.text, &console, error);
    if (!status &&
        !(status = schedule_init(&schedule, &results, &request->job, request->effort, 1, error))) {
        const struct plan_totals *t = schedule.plan.totals;
        buffer_printf(&text, "%s: %ld cells, %ld done, %ld left", request->folder.text, t->cells,
                      t->stored, t->left);
        if (t->left)
            buffer_printf(&text,
                          " (%ld to screen, %ld only to certify), very roughly %s on one core",
                          t->left - t->recheck, t->recheck, duration_text(t->cost).text);
        buffer_puts(&text, "\n");
    }
    schedule_clear(&schedule);
    results_close(&results);
    return console_finish(status, &text, NULL, error);
}

struct run {
    const struct sweep_request *request;
    struct results results;
    struct schedule schedule;
    struct master master;
    double started;
    char date[32];
};

static int record_run(const struct run *run, const char *outcome, struct lcdlp_error *error) {
    const struct plan_totals *t = run->master.plan->totals;
    json_t *entry =
        json_pack("{ss sO ss so si sf sf sf sI sI sI sI}", "started", run->date, "job",
                  run->request->job.source, "outcome", outcome, "versions", versions_json(),
                  "workers", run->master.crew->workers, "seconds", clock_now() - run->started,
                  "worker_seconds", run->master.worker_seconds, "master_seconds",
                  run->master.master_seconds, "messages", (json_int_t)run->master.messages,
                  "cells_computed", (json_int_t)(t->cells - t->stored - t->left), "items",
                  (json_int_t)t->items, "overturned", (json_int_t)t->overturned);
    return provenance_record(run->results.folder, entry, strcmp(outcome, "started") != 0, error);
}

/* The summary is of the job's own cells and models, whatever else the folder holds. */
static int print_summary(const struct run *run, struct lcdlp_error *error) {
    const struct plan_totals *t = run->master.plan->totals;
    struct bounds table = {0};
    struct buffer text = {0};
    long counts[STATUS_COUNT] = {0};
    unsigned present = 0, weaker = 0;
    LEDGER_FOREACH (progress, &run->results.ledger)
        text.failed |=
            !bounds_add_cell(&table, progress, job_models(&run->request->job, progress->cell));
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

static int conclude(const struct run *run, int status, struct lcdlp_error *error) {
    const struct plan_totals *t = run->master.plan->totals;
    if (status == LCDLP_FAULT) {
        struct lcdlp_error cause = *error;
        return FAIL(error, status,
                    "%s. What is stored is safe: mend this, and run the same command again",
                    cause.message);
    }
    int recorded = record_run(run, status ? "stopped" : t->undecided ? "undecided" : "done", error);
    if (recorded)
        return recorded;
    if (status)
        return FAIL(error, status,
                    "stopped with %ld of %ld cells done, all stored in %s; run the same command "
                    "again to resume",
                    t->cells - t->left, t->cells, run->results.folder);
    if ((status = print_summary(run, error)) || t->undecided == 0)
        return status;
    return FAIL(error, LCDLP_FAILED,
                "undecided cells: %ld; a rerun tries them again, and --effort raises the limit",
                t->undecided);
}

static int run_master(const struct sweep_request *request, struct lcdlp_error *error) {
    struct meter meter;
    struct run run = {.request = request, .started = clock_now()};
    struct master *m = &run.master;
    *m = (struct master){.results = &run.results,
                         .plan = &run.schedule.plan,
                         .listener = &console,
                         .patience = 20,
                         .deadline = run.started + request->time_limit,
                         .stop = &launch_stop,
                         .watch = meter_update,
                         .context = &meter};
    struct tm utc;
    strftime(run.date, sizeof run.date, "%Y-%m-%dT%H:%M:%SZ",
             gmtime_r(&(time_t){time(NULL)}, &utc));

    int status = results_open(&run.results, request->folder.text, &console, error);
    if (!status && !(status = launch_crew(&m->crew, error)))
        status = schedule_init(&run.schedule, &run.results, &request->job, request->effort,
                               m->crew->workers, error);
    if (!status && !(status = record_run(&run, "started", error))) {
        const struct plan_totals *t = m->plan->totals;
        if (t->stored && t->left)
            notify(&console, "resuming: %ld of %ld cells are done", t->stored, t->cells);
        meter_start(&meter);
        status = master_run(m, error);
        meter_finish(&meter);
        if (!status)
            results_drop_notes(&run.results);
        status = conclude(&run, status, error);
    }
    schedule_clear(&run.schedule);
    results_close(&run.results);
    return status;
}

/* The ranks read the job again, which a pipe does not allow. */
static int run_local(const struct arguments *a, int workers, struct lcdlp_error *error) {
    struct stat info;
    if (a->operand_count && (stat(a->operands[0], &info) || !S_ISREG(info.st_mode)))
        return FAIL_INPUT(error, "with -j, the job must be a regular file");
    return launch_local(a->argv, workers, error);
}

int command_sweep(const struct arguments *a, struct lcdlp_error *error) {
    struct sweep_request request;
    long workers = 0;
    int status = sweep_request_read(&request, a, error);
    if (!status && !(status = option_long(&workers, a, OPTION_JOBS, 1, 4096, error))) {
        if (a->value[OPTION_DRY_RUN])
            status = dry_run(&request, error);
        else if (workers && !launch_has_launcher())
            status = run_local(a, (int)workers, error);
        else
            status = run_master(&request, error);
    }
    job_clear(&request.job);
    return status;
}
