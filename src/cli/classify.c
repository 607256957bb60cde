#include "cli/classify.h"

#include "runtime/util/clock.h"
#include "runtime/util/temporary.h"
#include "work/classify/equivalence.h"
#include "work/classify/rounds.h"
#include "work/run.h"
#include "work/search/plan.h"

static int stop_short(const struct classify_plan *p, int left, struct lcdlp_error *error) {
    const struct estimate *next = p->order_count ? &p->questions.list[p->order[0]].estimate : NULL;
    if (next && !classify_plan_has_memory(p, next))
        return FAIL(
            error, LCDLP_STOPPED, "the master would need %s %.0f MB of memory, and it may use %.0f",
            next->complete ? "about" : "far more than", next->memory / 1e6, p->memory / 1e6);
    return FAIL(error, LCDLP_STOPPED, "%d question%s unfinished: %s", left,
                left == 1 ? " is" : "s are",
                p->spent >= p->request.budget
                    ? "the budget is spent; with --out, a higher one goes on from here"
                    : "there are too many codes to enumerate");
}

static int answer_one(const struct classify_plan *p, const struct arguments *a, int status,
                      struct lcdlp_error *error) {
    static const char *const verdicts[] = {"unfinished", "none", "exists"};
    const struct item *item = p->request.items;
    struct cell c = item->cell;
    struct buffer text = {0};
    bool linear = models[item->model].linear, listing = p->request.listing;
    enum answer answer = questions_answer(&p->questions, p->results, &p->request, item);
    size_t classes = 0;
    int written = LCDLP_OK;
    answer = listing && answer == ANSWER_EXISTS && !p->listed.count ? ANSWER_UNFINISHED : answer;
    if (listing && answer)
        written = console_finish(equivalence_list(&text, &classes, &p->listed, c.n, error), &text,
                                 a->value[OPTION_LIST], error);
    if (a->value[OPTION_JSON]) {
        buffer_printf(
            &text,
            "{\"q\": %d, \"n\": %d, \"k\": %d, \"d\": %d, \"linear\": %s, \"verdict\": \"%s\"", c.q,
            c.n, c.k, item->d, linear ? "true" : "false", verdicts[answer]);
        buffer_printf(&text, listing && answer ? ", \"classes\": %zu}\n" : "}\n", classes);
    } else {
        buffer_printf(&text, "%s%s: %s %s %s [%d,%d] code with d >= %d",
                      listing && !strcmp(a->value[OPTION_LIST], "-") ? "# " : "", verdicts[answer],
                      answer == ANSWER_NONE ? "there is no"
                      : answer              ? "there is a"
                                            : "it is not known whether there is a",
                      alphabet(c.q)->name, linear ? "linear" : alphabet(c.q)->lcd, c.n, c.k,
                      item->d);
        buffer_printf(&text, listing && answer ? "; classes: %zu\n" : "\n", classes);
    }
    if ((written = console_finish(written, &text, NULL, error)))
        return written;
    return answer || status ? status : stop_short(p, 1, error);
}

static int sum_up(const struct classify_plan *p, double seconds, struct lcdlp_error *error) {
    struct search_totals t = search_totals_of(p->results, p->request.job, p->request.fresh);
    struct buffer text = {0};
    int left = 0;
    for (int i = 0; i < p->request.item_count; i++)
        left += !questions_answer(&p->questions, p->results, &p->request, &p->request.items[i]);
    buffer_printf(&text,
                  "cells: %d (%d settled, %d not settled here)\nclassification: %d exclusions and "
                  "%d codes stored in %s; %.0f core-seconds spent in all\nresults: %s\n",
                  t.cells, t.settled, t.cells - t.settled, p->excluded, p->found,
                  duration_text(seconds).text, p->spent, p->results->folder);
    int status = console_emit(&text, NULL, error);
    return status || !left ? status : stop_short(p, left, error);
}

static int classify(const struct classify_command *c, const struct arguments *a,
                    struct lcdlp_error *error) {
    struct run run;
    struct classify_run plan = {0};
    int status = run_open(&run, &c->sweep, error);
    run.fresh = c->request.fresh;
    run.command = "classify";
    run.budget = c->request.budget;
    if (!status && !(status = classify_run_init(&plan, &run.results, &c->request,
                                                run.master.transport->workers, error))) {
        status = run_plan(&run, &plan.plan, &plan.totals, "questions answered", error);
        if (status == LCDLP_STOPPED && !a->value[OPTION_OUT])
            status = FAIL(error, status,
                          "stopped; with --out, the work is kept and a later run goes on from it");
        if (!status) {
            results_drop_checkpoints(&run.results);
            classify_plan_tidy(&plan.classify);
        }
        if (a->operand_count == 4 && (!status || status == LCDLP_STOPPED))
            status = answer_one(&plan.classify, a, status, error);
        else if (!status)
            status = sum_up(&plan.classify, clock_now() - run.started, error);
    }
    classify_run_clear(&plan);
    results_close(&run.results);
    return status;
}

int command_classify(const struct arguments *a, struct lcdlp_error *error) {
    struct classify_command c;
    struct buffer text = {0};
    bool elsewhere = false;
    int status = run_delegate(&elsewhere, a, error);
    if (status || elsewhere)
        return status;
    if (!(status = classify_command_read(&c, a, error)) && a->value[OPTION_DRY_RUN]) {
        status = classify_command_estimate(&text, &(double){0}, &c, 1e12, true, error);
        buffer_puts(&text, "\n");
        status = console_finish(status, &text, NULL, error);
    } else if (!status && a->value[OPTION_OUT]) {
        status = classify(&c, a, error);
    } else if (!status && !(status = temporary_create(&c.sweep.folder, error))) {
        status = classify(&c, a, error);
        temporary_remove(&c.sweep.folder);
    }
    classify_command_clear(&c);
    return status;
}
