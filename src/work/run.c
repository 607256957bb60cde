#include "work/run.h"

#include "cli/versions.h"
#include "runtime/launch/attempt.h"
#include "runtime/launch/launch.h"
#include "runtime/util/clock.h"
#include "runtime/util/text.h"
#include "table/folder/provenance.h"
#include "work/kinds.h"

#include <stdlib.h>
#include <string.h>

enum { PATIENCE_SECONDS = 20 };

int run_delegate(bool *elsewhere, const struct arguments *a, struct lcdlp_error *error) {
    long workers = 0;
    int status = option_long(&workers, a, OPTION_JOBS, 1, 4096, error);
    *elsewhere = !status && workers && !launch_has_launcher() && !a->value[OPTION_DRY_RUN];
    return *elsewhere ? launch_local(a->argv, (int)workers, error) : status;
}

static bool wants_stop(void *run) {
    return launch_stop || clock_now() > ((struct run *)run)->deadline;
}

static void watch(void *context) {
    struct run *run = context;
    meter_update(&run->meter, run->totals);
    if (!run->has_stored && (run->has_stored = run->master.messages > 0))
        attempt_note("stored");
}

static int sync_results(void *run, struct lcdlp_error *error) {
    return results_tick(&((struct run *)run)->results, error);
}

static int publish(void *run, struct lcdlp_error *error) {
    return results_publish(&((struct run *)run)->results, error);
}

int run_open(struct run *run, const struct sweep_request *request, struct lcdlp_error *error) {
    const char *silence = getenv("LCDLP_SILENCE_SECONDS");
    long patience = PATIENCE_SECONDS;
    struct tm utc;
    *run = (struct run){.request = request, .started = clock_now()};
    strftime(run->date, sizeof run->date, "%Y-%m-%dT%H:%M:%SZ",
             gmtime_r(&(time_t){time(NULL)}, &utc));
    run->deadline = run->started + request->time_limit;
    run->listener = (struct listener){console.say, run, wants_stop};
    int status = results_open_with(&run->results, request->folder.text,
                                   (struct load_options){.assumed = request->job.assumed},
                                   &run->listener, error);
    if (!status && silence && !text_to_long(&patience, silence, 2, 1000000))
        status = FAIL_INPUT(error, "LCDLP_SILENCE_SECONDS must be a whole number, from 2");
    run->master = (struct master){.kinds = work_kinds,
                                  .listener = &console,
                                  .patience = (double)patience,
                                  .deadline = run->deadline,
                                  .stop = &launch_stop,
                                  .watch = watch,
                                  .sync = sync_results,
                                  .publish = publish,
                                  .context = run};
    return status ? status : launch_transport(&run->master.transport, work_kinds, error);
}

static int record_run(const struct run *run, const char *outcome, struct lcdlp_error *error) {
    const struct progress *t = run->totals;
    json_t *entry =
        json_pack("{ss sO ss so si sf sf sf sI sI sI sI}", "started", run->date, "job",
                  run->request->job.source, "outcome", outcome, "versions", versions_json(),
                  "workers", run->master.transport->workers, "seconds", clock_now() - run->started,
                  "worker_seconds", run->master.worker_seconds, "master_seconds",
                  run->master.master_seconds, "messages", (json_int_t)run->master.messages,
                  "cells_computed", (json_int_t)(t->cells - t->stored - t->left), "items",
                  (json_int_t)t->items, "overturned", (json_int_t)t->overturned);
    if (run->command)
        json_object_set_new(entry, "command", json_string(run->command));
    if (run->fresh)
        json_object_set_new(entry, "fresh", json_true());
    if (run->budget > 0)
        json_object_set_new(entry, "budget", json_real(run->budget));
    return provenance_record(run->results.folder, entry, strcmp(outcome, "started") != 0, error);
}

int run_plan(struct run *run, const struct plan *plan, const struct progress *totals,
             const char *unit, struct lcdlp_error *error) {
    const struct progress *t = run->totals = totals;
    run->master.plan = plan;
    results_drop_index(&run->results);
    TRY(record_run(run, "started", error));
    meter_start(&run->meter, unit);
    int status = master_run(&run->master, error);
    watch(run);
    meter_finish(&run->meter);
    if (status && status != LCDLP_STOPPED) {
        struct lcdlp_error cause = *error;
        record_run(run, "failed", NULL);
        return status == LCDLP_FAULT
                   ? FAIL(error, status,
                          "%s. What is stored is safe: mend this, and run the same command again",
                          cause.message)
                   : status;
    }
    int recorded = record_run(run, status ? "stopped" : t->undecided ? "undecided" : "done", error);
    if (recorded || !status)
        return recorded;
    return FAIL(
        error, status,
        "stopped with %ld of %ld %s%s, all stored in %s; run the same command again to resume",
        t->cells - t->left, t->cells, unit, run->budget > 0 ? "" : " done", run->results.folder);
}
