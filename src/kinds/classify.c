#include "kinds/classify.h"

#include "shipped/shipped.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* The even route of a binary cell is one place longer. */
static bool list_premises(struct job *premises, const struct job *job) {
    enum {
        LINEAR = MODEL_BIT(MODEL_LINEAR_EXHAUSTIVE),
        LCD = LINEAR | MODEL_BIT(MODEL_PROJECTION) | MODEL_BIT(MODEL_EXHAUSTIVE)
    };
    struct cell last = {0};
    int capacity = 0;
    premises->policy = POLICY_ALL;
    for (struct cell c = {0}; job_next_cell(job, &c); last = c) {
        int lengths = c.q == 2 && c.n < CODE_MAX_LENGTH ? 2 : 1;
        if ((c.q != last.q || c.n != last.n) &&
            !GROW(premises->scans, capacity, premises->scan_count += lengths))
            return false;
        for (int more = 0; more < lengths; more++) {
            struct scan *scan = &premises->scans[premises->scan_count - lengths + more];
            scan->q = c.q;
            scan->models = more ? LINEAR : LCD;
            scan->k.low = 1;
            scan->n.has[c.n + more] = scan->k.has[c.k] = scan->k.has[c.n + more - c.k] = true;
        }
    }
    return true;
}

/* A dry run takes the shipped table in place of the sweep that a real run starts with. */
static bool assume_shipped(struct ledger *ledger) {
    for (struct cell c = {MIN_Q, 2, 1}; c.q <= MAX_Q; c.q++)
        for (c.n = 2; c.n <= CODE_MAX_LENGTH; c.n++)
            for (c.k = 1; c.k < c.n; c.k++) {
                struct cell_state *state = ledger_get(ledger, c);
                for (int m = 0; state && m < MODEL_LINEAR_EXHAUSTIVE; m++)
                    if (shipped_bound(c, m))
                        facts_add(&state->facts,
                                  &(struct item){c,
                                                 models[m].linear ? MODEL_LINEAR : MODEL_RESIDUAL,
                                                 shipped_bound(c, m) + 1, 0},
                                  TIER_CERTIFIED);
                if (!state)
                    return false;
            }
    return true;
}

/* Moves on when nothing is at the workers: to a sweep if there are new facts, or else to a round.
 */
static int advance(struct classify_run *r, struct lcdlp_error *error) {
    struct classify_plan *p = &r->classify;
    bool started = false;
    int status = LCDLP_OK;
    sweep_plan_clear(&r->sweep);
    if (r->swept < p->excluded && !p->request.dry_run) {
        r->swept = p->excluded;
        if ((status = sweep_plan_init(&r->sweep, p->results, &r->premises, DEFAULT_EFFORT,
                                      p->workers, error)) ||
            r->sweep.totals->left)
            return status;
        sweep_plan_clear(&r->sweep);
    }
    status = classify_plan_start(p, &started, error);
    r->totals.left = started;
    return status;
}

static bool next_task(void *run, int worker, struct buffer *task) {
    struct classify_run *r = run;
    for (size_t before = task->size; r->totals.left && !r->status;
         r->status = advance(r, &r->error)) {
        if (r->sweep.totals && r->sweep.totals->left)
            return r->sweep.plan.next(&r->sweep, worker, task);
        if (r->sweep.totals)
            continue;
        if ((r->status = classify_plan_next(&r->classify, worker, task, &r->error)))
            break;
        if (task->size > before || task->failed || r->classify.held)
            return task->size > before || task->failed;
    }
    r->totals.left = 0;
    return false;
}

/* Without a budget, only a single question's estimate says what is left, until it is overrun. */
static void measure_progress(struct plan_totals *totals, const struct classify_plan *p) {
    bool budgeted = p->request.budget < HOPELESS_SECONDS;
    double expected = p->request.item_count == 1 && p->running_count
                          ? p->questions.list[p->running[0]].estimate.seconds
                          : 0;
    const struct levels *l = p->running_count ? p->questions.list[p->running[0]].levels : NULL;
    totals->stage[0] = 0;
    if (l) {
        const struct item *item = &l->classification.item;
        snprintf(totals->stage, sizeof totals->stage, "[%d,%d,%d] at dimension %d: %zu/%zu codes, ",
                 item->cell.n, item->cell.k, item->d, l->parents.k,
                 l->parents.count - l->unfinished, l->parents.count);
    }
    totals->cost = budgeted ? p->request.budget : fmax(expected, 1e-3);
    totals->cost_left =
        budgeted || p->spent < expected ? fmax(0, totals->cost - p->spent) : totals->cost;
}

static int accept(void *run, int worker, const struct buffer *reply, struct lcdlp_error *error) {
    struct classify_run *r = run;
    struct classify_plan *p = &r->classify;
    r->totals.arguments_left = 0;
    if (r->sweep.totals) {
        int accepted = r->sweep.plan.accept(&r->sweep, worker, reply, error);
        r->totals.arguments = r->sweep.totals->arguments;
        r->totals.arguments_left = r->sweep.totals->arguments_left;
        return accepted;
    }
    int status = classify_plan_accept(p, worker, reply, error);
    measure_progress(&r->totals, p);
    r->totals.cells = p->excluded + p->found + 1;
    r->totals.items++;
    return status;
}

int classify_run_init(struct classify_run *r, struct results *results,
                      const struct classify_request *request, int workers,
                      struct lcdlp_error *error) {
    *r = (struct classify_run){{r, &r->totals.left, next_task, accept},
                               {.cells = 1, .left = 1, .cost = 1, .cost_left = 1},
                               .swept = -1};
    int status = classify_plan_init(&r->classify, results, request, workers, error);
    if (!status && !(request->dry_run ? assume_shipped(&results->ledger)
                                      : list_premises(&r->premises, request->job)))
        return FAIL_MEMORY(error);
    return status ? status : advance(r, error);
}

void classify_run_clear(struct classify_run *r) {
    sweep_plan_clear(&r->sweep);
    classify_plan_clear(&r->classify);
    job_clear(&r->premises);
}
