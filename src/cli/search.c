#include "cli/data.h"
#include "report/tables/compare.h"
#include "runtime/util/clock.h"
#include "work/run.h"
#include "work/search/plan.h"

int search_request_read(struct sweep_request *request, double *budget, const struct arguments *a,
                        struct lcdlp_error *error) {
    const char *text = a->value[OPTION_BUDGET];
    *request = (struct sweep_request){0};
    *budget = 1e12;
    if (!a->value[OPTION_Q] || !a->value[OPTION_N] || !a->value[OPTION_OUT] ||
        (!text && !a->value[OPTION_TASKS]))
        return FAIL_INPUT(error, "a search needs --q, --n, --budget and --out");
    if (option_duration(budget, a, OPTION_BUDGET, error))
        return LCDLP_BAD_INPUT;
    int status = sweep_request_read(request, a, error);
    if (!status && request->job.scans[0].n.high > CODE_MAX_LENGTH)
        return FAIL_INPUT(error, "the search is limited to n <= %d", CODE_MAX_LENGTH);
    return status;
}

static int search(const struct sweep_request *request, const struct search_request *wish,
                  struct lcdlp_error *error) {
    struct run run;
    struct search_plan *plan = NULL;
    struct buffer text = {0};
    int status = run_open(&run, request, error);
    run.budget = wish->budget;
    run.fresh = !wish->shipped;
    if (!status &&
        !(status =
              search_plan_new(&plan, &run.results, wish, run.master.transport->workers, error)) &&
        !(status = run_plan(&run, search_plan_get(plan), search_plan_progress(plan),
                            "cells settled", error))) {
        struct search_totals t = search_plan_totals(plan);
        buffer_printf(&text,
                      "cells: %d (%d settled, %d not settled here)\ncodes: %d better ones stored "
                      "in %s, and %d copied from the shipped table; %.0f "
                      "core-seconds spent in all\nresults: %s\n",
                      t.cells, t.settled, t.cells - t.settled, t.improved,
                      duration_text(clock_now() - run.started).text, t.copied, t.spent,
                      run.results.folder);
        if (!(status = console_emit(&text, NULL, error)))
            status = comparison_check_codes(wish->published, &run.results.lower, error);
    }
    search_plan_free(plan);
    results_close(&run.results);
    return status;
}

int command_search(const struct arguments *a, struct lcdlp_error *error) {
    struct sweep_request request;
    struct published published = {0};
    struct search_request wish = {.job = &request.job, .published = &published};
    struct record_index shipped;
    long seed = 1;
    index_init(&shipped, &console);
    bool elsewhere = false;
    int status;
    if (!(status = search_request_read(&request, &wish.budget, a, error)) &&
        !(status = option_long(&seed, a, OPTION_SEED, 0, LONG_MAX, error)) &&
        !(status = option_long(&wish.tasks, a, OPTION_TASKS, 1, LONG_MAX, error)) &&
        !(status = run_delegate(&elsewhere, a, error)) && !elsewhere &&
        !(status = option_comparison(&published, a, error)) &&
        (a->value[OPTION_FRESH] || !(status = data_read_codes(wish.shipped = &shipped, error)))) {
        wish.seed = (uint64_t)seed;
        status = search(&request, &wish, error);
    }
    index_clear(&shipped);
    published_clear(&published);
    job_clear(&request.job);
    return status;
}
