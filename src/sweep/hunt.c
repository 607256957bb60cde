#include "sweep/hunt.h"

#include "shipped/shipped.h"
#include "sweep/quarry.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { DEPTH = 2 };

struct seat {
    int held;
    long informed; /* the last change of the stock that the worker has been sent */
};

struct hunt {
    struct plan plan;
    struct plan_totals totals;
    struct hunt_totals own;
    struct hunt_request request;
    struct results *results;
    struct quarry quarry;
    long changes, changed[SHELVES][CODE_MAX_LENGTH + 1][CODE_MAX_LENGTH], sent;
    int held;
    struct buffer line;
    struct seat seats[];
};

static unsigned take_in(struct hunt *h, const struct find *find) {
    unsigned kept = quarry_add_find(&h->quarry, find);
    for (enum shelf shelf = 0; shelf < SHELVES; shelf++)
        if (kept >> shelf & 1)
            h->changed[shelf][find->code.n][find->code.k] = ++h->changes;
    return kept;
}

static bool has_budget(const struct hunt *h) {
    return h->own.spent < h->request.budget;
}

/* Past its count of tasks, a run still gives cells their first code. */
static bool has_tasks(const struct hunt *h) {
    return !h->request.tasks || h->sent < h->request.tasks;
}

static void update_totals(struct hunt *h) {
    int bare = 0;
    h->own.settled = 0;
    for (const struct target *t = h->quarry.targets; t < h->quarry.targets + h->quarry.count; t++) {
        int d = stock_distance(&h->quarry.stock, SHELF_LCD, t->cell.n, t->cell.k);
        h->own.settled += d >= t->upper;
        bare += d == 0;
    }
    h->totals.stored = h->own.settled;
    h->totals.cost_left = fmax(0, h->request.budget - h->own.spent);
    h->totals.left =
        h->held || (has_budget(h) && (bare || has_tasks(h))) ? h->own.cells - h->own.settled : 0;
}

static bool next_task(void *hunt, int number, struct buffer *out) {
    struct hunt *h = hunt;
    struct seat *seat = &h->seats[number];
    struct commission commission = {.kind = TASK_SEARCH};
    if (seat->held == DEPTH || !has_budget(h) ||
        !quarry_next(&h->quarry, &commission.errand, !has_tasks(h)))
        return false;
    buffer_add(out, &commission, sizeof commission);
    for (enum shelf shelf = 0; shelf < SHELVES && seat->informed < h->changes; shelf++)
        for (int n = 2; n <= commission.errand.region.longest; n++)
            for (int k = 1; k < n; k++) {
                const struct find *find = stock_get(&h->quarry.stock, shelf, n, k);
                if (h->changed[shelf][n][k] > seat->informed && (shelf == SHELF_LCD || find->hull))
                    buffer_add(out, find, find_size(find));
            }
    seat->informed = h->changes;
    seat->held++;
    h->held++;
    h->sent++;
    return true;
}

static int check_find(const struct hunt *h, const struct target *t, int d,
                      struct lcdlp_error *error) {
    if (d <= t->upper)
        return LCDLP_OK;
    return REFUSE(
        error,
        "CONFLICT: %s has an LCD code with d = %d at q=%d n=%d k=%d, above the certified bound %d; "
        "run `lcdlp verify` on it",
        h->results->folder, d, t->cell.q, t->cell.n, t->cell.k, t->upper);
}

/* An LCD code of the job is a result. Any other is raw material for a later run. */
static int store(struct hunt *h, const struct find *find, int *improved,
                 struct lcdlp_error *error) {
    struct cell cell = {find->code.q, find->code.n, find->code.k};
    const struct target *target = quarry_target(&h->quarry, cell);
    unsigned kept = take_in(h, find);
    bool result = target && (kept >> SHELF_LCD & 1);
    if (!kept)
        return LCDLP_OK;
    h->line.size = 0;
    code_encode(&h->line, &find->code, find->d, find->method);
    log_seal(&h->line, 0, &code_log);
    int status = h->line.failed ? FAIL_MEMORY(error)
                                : results_append(h->results, result ? &code_log : &material_log,
                                                 h->line.data, h->line.size, error);
    if (status || !result)
        return status;
    lower_bounds_raise(&h->results->lower, cell, find->d);
    ++*improved;
    return check_find(h, target, find->d, error);
}

static int accept(void *hunt, int number, const struct buffer *message, struct lcdlp_error *error) {
    struct hunt *h = hunt;
    struct haul haul;
    struct find find;
    int improved = 0, status = LCDLP_OK;
    memcpy(&haul, message->data, sizeof haul);
    for (const char *at = message->data + sizeof haul;
         !status && at < message->data + message->size;) {
        find_read(&find, &at);
        status = store(h, &find, &improved, error);
    }
    quarry_credit(&h->quarry, haul.construction, improved);
    h->own.improved += improved;
    h->own.spent += haul.heading.seconds;
    h->totals.items++;
    h->seats[number].held--;
    h->held--;
    update_totals(h);
    /* The time is booked to a cell of the job, whichever the task was about. */
    struct cell cell = quarry_target(&h->quarry, haul.cell)
                           ? haul.cell
                           : h->quarry.targets[h->quarry.count - 1].cell;
    return status ? status : results_add_search(h->results, cell, haul.heading.seconds, error);
}

static int upper_bound(const struct progress *progress, struct cell cell) {
    int model, upper = shipped_upper(&model, cell);
    upper = upper ? upper : griesmer_bound(cell);
    return progress ? min_int(upper, progress_best(progress)) : upper;
}

static int take_material(void *hunt, const char *text, size_t size, struct lcdlp_error *error) {
    struct hunt *h = hunt;
    struct find find = {.spread = true};
    json_t *record;
    int status = json_parse(&record, text, size, error);
    if (!status)
        status = code_decode(&find.code, &find.d, find.method, sizeof find.method, record, error);
    json_decref(record);
    if (status)
        return status;
    packed_reduce(&find.code);
    if (!find.code.k)
        return REFUSE(error, "its rows are zero");
    find.hull = packed_hull(&find.code);
    if (find.code.q != h->quarry.dice.region.q)
        return LCDLP_OK;
    /* What has become a result, since the job is wider now, has its distance found again. */
    if (find.hull ||
        !quarry_target(&h->quarry, (struct cell){find.code.q, find.code.n, find.code.k}))
        take_in(h, &find);
    else if (find.d >= stock_threshold(&h->quarry.stock, find.code.n, find.code.k, 0) &&
             (find.d = workshop_distance(&h->quarry.dice, &find.code, 1)))
        return store(h, &find, &h->own.improved, error);
    return LCDLP_OK;
}

static int load(struct hunt *h, struct lcdlp_error *error) {
    struct catalogue *catalogue = &h->results->catalogue;
    int status = LCDLP_OK;
    for (int i = 0; !status && i < catalogue->count; i = catalogue_cell_end(catalogue, i)) {
        struct cell cell = catalogue->entries[i].claim.item.cell;
        const struct catalogue_entry *best = codes_best(catalogue, cell);
        const struct target *target = quarry_target(&h->quarry, cell);
        struct find find = {.d = best ? best->claim.item.d : 0};
        if (!best || cell.q != h->quarry.dice.region.q ||
            (status =
                 codes_read(&find.code, find.method, sizeof find.method, catalogue, best, error)))
            continue;
        take_in(h, &find);
        status = target ? check_find(h, target, find.d, error) : LCDLP_OK;
    }

    return status ? status
                  : log_replay(h->results->folder, &material_log, true, take_material, h,
                               h->results->catalogue.listener, error);
}

int hunt_new(struct hunt **hunt, struct results *results, const struct hunt_request *request,
             int workers, struct lcdlp_error *error) {
    struct hunt *h = *hunt = calloc(1, sizeof *h + (size_t)workers * sizeof(struct seat));
    if (!h)
        return FAIL_MEMORY(error);
    h->plan = (struct plan){h, &h->totals, next_task, accept};
    h->request = *request;
    h->results = results;
    for (struct cell cell = {0}; job_next_cell(request->job, &cell);) {
        const struct progress *progress = ledger_find(&results->ledger, cell);

        if (!quarry_add_target(
                &h->quarry,
                (struct target){cell, upper_bound(progress, cell),
                                .published = published_find(request->published, cell).lower}))
            return FAIL_MEMORY(error);
    }
    h->quarry.dice.proof_words = PROOF_WORDS;
    /* A run that goes on from another must not repeat its tasks. */
    h->quarry.dice.random = request->seed;
    h->quarry.dice.random = workshop_random(&h->quarry.dice) + (uint64_t)results->search_tasks;
    h->own = hunt_totals_of(results, request->job);
    h->totals.cells = h->own.cells;
    int status = load(h, error);
    update_totals(h);
    h->totals.cost = h->totals.whole_cost = h->totals.cost_left;
    return status;
}

void hunt_free(struct hunt *h) {
    if (!h)
        return;
    quarry_clear(&h->quarry);
    buffer_clear(&h->line);
    free(h);
}

const struct plan *hunt_plan(struct hunt *h) {
    return &h->plan;
}

struct hunt_totals hunt_totals(const struct hunt *h) {
    return h->own;
}

struct hunt_totals hunt_totals_of(const struct results *results, const struct job *job) {
    struct hunt_totals totals = {0};
    for (struct cell cell = {0}; job_next_cell(job, &cell); totals.cells++) {
        const struct progress *progress = ledger_find(&results->ledger, cell);
        totals.spent += progress ? progress->searched : 0;
        totals.settled += lower_bound_at(&results->lower, cell) >= upper_bound(progress, cell);
    }
    return totals;
}
