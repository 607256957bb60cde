#include "cli/commands.h"
#include "runtime/util/escape.h"
#include "table/folder/provenance.h"
#include "table/folder/results.h"
#include "work/classify/questions.h"
#include "work/search/plan.h"
#include "work/sweep.h"

#include <string.h>

struct state {
    const char *folder, *name;
    long cells, left;          /* of the last job; without one, the folder's cells */
    long settled;              /* of a search; otherwise -1 */
    double share;              /* of that job's estimated work that is done */
    long bounds[STATUS_COUNT]; /* in the whole folder, by status */
};

static bool count_bounds(struct state *s, const struct ledger *ledger) {
    struct bounds table = {0};
    bool ok = bounds_of_ledger(&table, ledger);
    for (int i = 0; i < table.count; i++)
        s->bounds[table.entries[i].status]++;
    for (int i = 0; i < table.count; i = bounds_cell_end(&table, i))
        s->cells++;
    bounds_clear(&table);
    return ok;
}

/* A search is done with a cell when that is settled, and with all when its budget is spent. */
static void count_search(struct state *s, const struct results *results, const struct job *job,
                         const json_t *run) {
    struct search_totals t =
        search_totals_of(results, job, json_is_true(json_object_get(run, "fresh")));
    struct questions questions = {0};
    if (strcmp(json_member_text(run, "command"), "classify") == 0 &&
        !questions_load(&questions, results, NULL))
        t.spent = questions_spent(&questions, &(struct classify_request){.job = job});
    questions_clear(&questions);
    double budget = json_number_value(json_object_get(run, "budget"));
    bool over = t.spent >= budget || t.settled == t.cells ||
                strcmp(json_member_text(run, "outcome"), "done") == 0;
    s->cells = t.cells;
    s->settled = t.settled;
    s->left = over ? 0 : t.cells - t.settled;
    s->share = over ? 1 : t.spent / budget;
}

/* What is left is what a rerun of the last job would plan. */
static bool count_left(struct state *s, struct results *results) {
    json_t *run = provenance_last_sweep(s->folder);
    struct job job = {0};
    bool ok = true;
    bool has_job = run && job_from_json(&job, json_object_get(run, "job"), NULL) == LCDLP_OK;
    if (has_job && json_object_get(run, "budget")) {
        count_search(s, results, &job, run);
    } else if (has_job) {
        struct sweep_plan sweep_plan;
        if (!job_assumes_stream(&job))
            (void)!job_read_assumptions(&job, NULL, NULL); /* without them, more seems left */
        if ((ok = sweep_plan_init(&sweep_plan, results, &job, 0, 1, NULL) == LCDLP_OK)) {
            const struct progress *t = sweep_plan.totals;
            s->cells = t->cells;
            s->left = t->left;
            s->share = t->cost < t->whole_cost ? 1 - t->cost / t->whole_cost : 0;
        }
        sweep_plan_clear(&sweep_plan);
    }
    job_clear(&job);
    json_decref(run);
    return ok;
}

static void describe(struct buffer *out, const struct state *s, bool json) {
    long conditional = s->bounds[STATUS_CONDITIONAL];
    if (json) {
        buffer_puts(out, "{\"folder\": ");
        buffer_json(out, s->folder);
        buffer_printf(out,
                      ", \"state\": \"%s\", \"cells\": %ld, \"done\": %ld, \"left\": %ld, "
                      "\"work_done\": %.4f, \"certified\": %ld, \"screened\": %ld, "
                      "\"undecided\": %ld",
                      s->name, s->cells, s->cells - s->left, s->left, s->share, s->bounds[0],
                      s->bounds[1], s->bounds[2]);
        if (s->settled >= 0)
            buffer_printf(out, ", \"settled\": %ld", s->settled);
        buffer_printf(out, conditional ? ", \"conditional\": %ld}\n" : "}\n", conditional);
        return;
    }
    buffer_printf(out,
                  "%s: %s\n%ld cells, %ld done, %ld left; about %d%% of the work is done\n"
                  "bounds: %ld certified, %ld screened, %ld undecided",
                  s->folder, s->name, s->cells, s->cells - s->left, s->left, (int)(100 * s->share),
                  s->bounds[0], s->bounds[1], s->bounds[2]);
    buffer_printf(out, conditional ? ", %ld conditional\n" : "\n", conditional);
    if (s->settled >= 0)
        buffer_printf(out, "%ld of the cells are settled\n", s->settled);
}

int command_status(const struct arguments *a, struct lcdlp_error *error) {
    struct state s = {.folder = a->operands[0], .settled = -1, .share = 1};
    struct results results;
    struct buffer text = {0};
    bool json;
    TRY(option_wants_json(&json, a, error));
    TRY(results_require(s.folder, error));
    /* Asked first: a run that ends while the folder is read must not look stopped. */
    bool running = lock_is_held(s.folder);
    int status = LCDLP_OK;
    if (!(status = results_read(&results, s.folder, &console, error))) {
        text.failed = !count_bounds(&s, &results.ledger) || !count_left(&s, &results);
        s.name = running ? "running" : s.left ? "stopped" : "complete";
        describe(&text, &s, json);
    }
    results_close(&results);
    return console_finish(status, &text, NULL, error);
}
