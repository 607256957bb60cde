#include "cli/classify.h"
#include "report/tables/estimates.h"
#include "runtime/engine/master.h"
#include "runtime/launch/launch.h"
#include "runtime/util/clock.h"
#include "work/classify/rounds.h"
#include "work/kinds.h"

#include <stdlib.h>

static int read_questions(struct classify_command *c, const struct arguments *a,
                          struct lcdlp_error *error) {
    const char *const *value = a->value;
    if (a->operand_count != 4 && (value[OPTION_LINEAR] || value[OPTION_LIST] || value[OPTION_JSON]))
        return FAIL_INPUT(error, "--linear, --list and --json go with one question: Q N K D");
    if (a->operand_count
            ? value[OPTION_Q] || value[OPTION_N] || value[OPTION_K] || a->operand_count % 3 != 1
            : !value[OPTION_Q] || !value[OPTION_N])
        return FAIL_INPUT(
            error, "give Q N K D, or a file of such questions, or --q, --n, --budget and --out");
    if (!value[OPTION_DRY_RUN] && a->operand_count < 4 &&
        (!value[OPTION_OUT] || (!a->operand_count && !value[OPTION_BUDGET])))
        return FAIL_INPUT(error, "give %s",
                          value[OPTION_OUT] ? "the core-seconds with --budget"
                                            : "the results folder with --out");
    if (!a->operand_count) {
        int status = option_job(&c->sweep.job, NULL,
                                (const char *[]){value[OPTION_Q], value[OPTION_N], value[OPTION_K]},
                                a, error);
        return status || c->sweep.job.scans[0].n.high <= CODE_MAX_LENGTH
                   ? status
                   : FAIL_INPUT(error, "classification is limited to n <= %d", CODE_MAX_LENGTH);
    }
    TRY(a->operand_count == 1 ? items_read(&c->items, a->operands[0], error)
                              : items_add(&c->items, a->operands, value[OPTION_LINEAR], error));
    return items_job(&c->sweep.job, &c->items, error);
}

int classify_command_read(struct classify_command *c, const struct arguments *a,
                          struct lcdlp_error *error) {
    *c = (struct classify_command){
        .sweep = {.folder = path_join("", a->value[OPTION_OUT] ? a->value[OPTION_OUT] : ""),
                  .time_limit = 1e12}};
    int status = read_questions(c, a, error);
    c->request = (struct classify_request){&c->sweep.job,          c->items.list,
                                           c->items.count,         a->value[OPTION_LIST],
                                           a->value[OPTION_FRESH], .published = &c->published,
                                           .budget = 1e12};
    if (status || (status = option_duration(&c->request.budget, a, OPTION_BUDGET, error)) ||
        (status = option_duration(&c->sweep.time_limit, a, OPTION_TIME_LIMIT, error)))
        return status;
    return option_comparison(&c->published, a, error);
}

void classify_command_clear(struct classify_command *c) {
    job_clear(&c->sweep.job);
    published_clear(&c->published);
    free(c->items.list);
}

static int store_nothing(void *context, struct lcdlp_error *error) {
    (void)context, (void)error;
    return LCDLP_OK;
}

int classify_command_estimate(struct buffer *out, double *memory, const struct classify_command *c,
                              double seconds, bool each, struct lcdlp_error *error) {
    struct classify_request request = c->request;
    struct results results;
    struct classify_run run = {0};
    struct master master = {work_kinds,
                            &run.plan,
                            .listener = &console,
                            .patience = 20,
                            .deadline = clock_now() + c->sweep.time_limit,
                            .stop = &launch_stop,
                            .sync = store_nothing,
                            .publish = store_nothing};
    request.dry_run = true;
    request.budget = seconds;
    int status = results_read(
        &results, c->sweep.folder.text[0] ? c->sweep.folder.text : "/nonexistent", &console, error);
    if (!status && !(status = launch_transport(&master.transport, work_kinds, error)) &&
        !(status = classify_run_init(&run, &results, &request, master.transport->workers, error)))
        status = master_run(&master, error);
    if (!status && each)
        estimates_put(out, &run.classify);
    if (!status)
        *memory = estimates_sum_up(out, &run.classify, c->request.budget);
    classify_run_clear(&run);
    results_close(&results);
    return status;
}
