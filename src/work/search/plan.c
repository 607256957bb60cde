#include "work/search/plan.h"

#include "table/shipped/shipped.h"
#include "work/search/targets.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { DEPTH = 2 };

struct search_assignment {
    int held;
    long informed; /* the last change of the best codes that the worker has been sent */
};

struct search_plan {
    struct plan plan;
    struct progress totals;
    struct search_totals own;
    struct search_request request;
    struct results *results;
    struct targets targets;
    long changes, changed[CODE_TYPES][CODE_MAX_LENGTH + 1][CODE_MAX_LENGTH], sent;
    int held;
    struct buffer line;
    struct search_assignment assignments[];
};

static unsigned take_in(struct search_plan *p, const struct found_code *found) {
    unsigned kept = targets_add_code(&p->targets, found);
    for (enum code_type type = 0; type < CODE_TYPES; type++)
        if (kept >> type & 1)
            p->changed[type][found->code.n][found->code.k] = ++p->changes;
    return kept;
}

static bool has_budget(const struct search_plan *p) {
    return p->own.spent < p->request.budget;
}

/* Past its count of tasks, a run still gives cells their first code. */
static bool has_tasks(const struct search_plan *p) {
    return !p->request.tasks || p->sent < p->request.tasks;
}

static void update_totals(struct search_plan *p) {
    int bare = 0;
    p->own.settled = 0;
    for (const struct target *t = p->targets.list; t < p->targets.list + p->targets.count; t++) {
        int d = best_codes_distance(&p->targets.best, TYPE_LCD, t->cell.n, t->cell.k);
        p->own.settled += d >= t->upper;
        bare += d == 0;
    }
    p->totals.stored = p->own.settled;
    p->totals.cost_left = fmax(0, p->request.budget - p->own.spent);
    p->totals.left =
        p->held || (has_budget(p) && (bare || has_tasks(p))) ? p->own.cells - p->own.settled : 0;
}

static int next_task(void *plan, int number, struct buffer *out, struct lcdlp_error *error) {
    struct search_plan *p = plan;
    struct search_assignment *own = &p->assignments[number];
    struct search_task task;
    if (own->held == DEPTH || !has_budget(p) || !targets_next(&p->targets, &task, !has_tasks(p)))
        return LCDLP_OK;
    buffer_add(out, &task, sizeof task);
    for (enum code_type type = 0; type < CODE_TYPES && own->informed < p->changes; type++)
        for (int n = 2; n <= task.region.longest; n++)
            for (int k = 1; k < n; k++) {
                const struct found_code *found = best_codes_get(&p->targets.best, type, n, k);
                if (p->changed[type][n][k] > own->informed && (type == TYPE_LCD || found->hull))
                    buffer_add(out, found, found_size(found));
            }
    own->informed = p->changes;
    own->held++;
    p->held++;
    p->sent++;
    return out->failed ? FAIL_MEMORY(error) : LCDLP_OK;
}

static int check_find(const struct search_plan *p, const struct target *t, int d,
                      struct lcdlp_error *error) {
    if (d <= t->upper)
        return LCDLP_OK;
    return REFUSE(
        error,
        "CONFLICT: %s has an LCD code with d = %d at q=%d n=%d k=%d, above the certified bound %d; "
        "run `lcdlp verify` on it",
        p->results->folder, d, t->cell.q, t->cell.n, t->cell.k, t->upper);
}

/* An LCD code of the job is a result. Any other is raw material for a later run. */
static int store(struct search_plan *p, const struct found_code *found, int *improved,
                 struct lcdlp_error *error) {
    struct cell cell = {found->code.q, found->code.n, found->code.k};
    const struct target *target = targets_find(&p->targets, cell);
    unsigned kept = take_in(p, found);
    bool result = target && (kept >> TYPE_LCD & 1);
    if (!kept)
        return LCDLP_OK;
    p->line.size = 0;
    code_encode(&p->line, &found->code, found->d, found->method);
    log_end_line(&p->line, 0, &code_log);
    int status = p->line.failed ? FAIL_MEMORY(error)
                                : results_append(p->results, result ? &code_log : &material_log,
                                                 p->line.data, p->line.size, error);
    if (status || !result)
        return status;
    lower_bounds_raise(&p->results->lower, cell, found->d);
    ++*improved;
    return check_find(p, target, found->d, error);
}

static int accept(void *plan, int number, const struct buffer *message, struct lcdlp_error *error) {
    struct search_plan *p = plan;
    struct search_reply reply;
    struct found_code found;
    int improved = 0, status = LCDLP_OK;
    memcpy(&reply, message->data, sizeof reply);
    for (const char *at = message->data + sizeof reply;
         !status && at < message->data + message->size;) {
        found_read(&found, &at);
        status = store(p, &found, &improved, error);
    }
    targets_credit(&p->targets, reply.construction, improved);
    p->own.improved += improved;
    p->own.spent += reply.heading.seconds;
    p->totals.items++;
    p->assignments[number].held--;
    p->held--;
    update_totals(p);
    /* The time is booked to a cell of the job, whichever the task was about. */
    struct cell cell = targets_find(&p->targets, reply.cell)
                           ? reply.cell
                           : p->targets.list[p->targets.count - 1].cell;
    return status ? status : results_add_search(p->results, cell, reply.heading.seconds, error);
}

static int upper_bound(const struct cell_state *state, struct cell cell, bool fresh) {
    int model, upper = fresh ? 0 : shipped_upper(&model, cell);
    upper = upper ? upper : griesmer_bound(cell);
    return state ? min_int(upper, cell_state_best(state)) : upper;
}

static int take_material(void *plan, const char *text, size_t size, struct lcdlp_error *error) {
    struct search_plan *p = plan;
    struct found_code found = {.propagated = true};
    json_t *record;
    int status = json_parse(&record, text, size, error);
    if (!status)
        status =
            code_decode(&found.code, &found.d, found.method, sizeof found.method, record, error);
    json_decref(record);
    if (status)
        return status;
    packed_reduce(&found.code);
    if (!found.code.k)
        return REFUSE(error, "its rows are zero");
    found.hull = packed_hull(&found.code);
    if (found.code.q != p->targets.searcher.region.q)
        return LCDLP_OK;
    /* What has become a result, since the job is wider now, has its distance found again. */
    if (found.hull ||
        !targets_find(&p->targets, (struct cell){found.code.q, found.code.n, found.code.k}))
        take_in(p, &found);
    else if (found.d >= best_codes_threshold(&p->targets.best, found.code.n, found.code.k, 0) &&
             (found.d = searcher_distance(&p->targets.searcher, &found.code, 1)))
        return store(p, &found, &p->own.improved, error);
    return LCDLP_OK;
}

static int load(struct search_plan *p, struct lcdlp_error *error) {
    struct record_index *records = &p->results->records;
    int status = LCDLP_OK;
    for (int i = 0; !status && i < records->count; i = index_cell_end(records, i)) {
        struct cell cell = records->entries[i].claim.item.cell;
        const struct index_entry *best = codes_best(records, cell);
        const struct target *target = targets_find(&p->targets, cell);
        struct found_code found = {.d = best ? best->claim.item.d : 0};
        if (!best || cell.q != p->targets.searcher.region.q ||
            (status =
                 codes_read(&found.code, found.method, sizeof found.method, records, best, error)))
            continue;
        take_in(p, &found);
        status = target ? check_find(p, target, found.d, error) : LCDLP_OK;
    }

    return status ? status
                  : log_replay(p->results->folder, &material_log, true, take_material, p,
                               p->results->records.listener, error);
}

/* A cell of the job gets its code, checked as any other. The cells around it only lend theirs. */
static int take_shipped_code(struct search_plan *p, const struct lower_table *table,
                             struct cell cell, struct lcdlp_error *error) {
    struct lower lower = *lower_table_at(table, cell.n, cell.k);
    bool wanted = targets_find(&p->targets, cell);
    struct found_code found = {.d = lower.d, .propagated = !wanted || cell.n > 64};
    struct buffer origin = {0};
    struct matrix matrix;
    if (lower.d <= best_codes_distance(&p->targets.best, TYPE_LCD, cell.n, cell.k) ||
        (wanted ? !lower_has_matrix(lower) : lower.rule != LOWER_STORED))
        return LCDLP_OK;
    int status = derived_code(&matrix, p->request.shipped, table, cell, error);
    if (!status)
        packed_from_matrix(&found.code, &matrix);
    if (!status && lower.rule == LOWER_STORED)
        status = codes_read(&found.code, found.method, sizeof found.method, p->request.shipped,
                            derived_entry(p->request.shipped, table, cell), error);
    else if (!status && !(status = derived_origin(&origin, NULL, table, cell, error)) &&
             !origin.failed)
        snprintf(found.method, sizeof found.method, "%s", origin.data);
    matrix_clear(&matrix);
    buffer_clear(&origin);
    if (status)
        return status;
    if (!wanted) {
        take_in(p, &found);
        return LCDLP_OK;
    }
    packed_reduce(&found.code);
    if (found.code.k != cell.k || packed_hull(&found.code))
        return REFUSE(error, "the shipped code for q=%d n=%d k=%d is damaged", cell.q, cell.n,
                      cell.k);
    found.d = searcher_distance(&p->targets.searcher, &found.code, 1);
    return store(p, &found, &p->own.copied, error);
}

static int take_shipped(struct search_plan *p, struct lcdlp_error *error) {
    const struct region *region = &p->targets.searcher.region;
    const struct listener *listener = p->results->records.listener;
    struct lower_table table;
    int status =
        shipped_lower_table(&table, region->q, region->longest, 2) ? LCDLP_OK : FAIL_MEMORY(error);
    for (struct cell c = {region->q, 2, 1}; !status && c.n <= region->longest; c.n++)
        for (c.k = 1; !status && c.k < c.n && !(status = listener_poll(listener, error)); c.k++)
            if (region_has(region, c.n, c.k))
                status = take_shipped_code(p, &table, c, error);
    lower_table_clear(&table);
    return status;
}

int search_plan_new(struct search_plan **plan, struct results *results,
                    const struct search_request *request, int workers, struct lcdlp_error *error) {
    struct search_plan *p = *plan =
        calloc(1, sizeof *p + (size_t)workers * sizeof(struct search_assignment));
    if (!p)
        return FAIL_MEMORY(error);
    p->plan = (struct plan){p, &p->totals.left, next_task, accept};
    p->request = *request;
    p->results = results;
    for (struct cell cell = {0}; job_next_cell(request->job, &cell);) {
        const struct cell_state *state = ledger_find(&results->ledger, cell);

        if (!targets_add(
                &p->targets,
                (struct target){cell, upper_bound(state, cell, !request->shipped),
                                .published = published_find(request->published, cell).lower}))
            return FAIL_MEMORY(error);
    }
    p->targets.searcher.proof_words = PROOF_WORDS;
    /* A run that goes on from another must not repeat its tasks. */
    p->targets.searcher.random = request->seed;
    p->targets.searcher.random =
        rng_next(&p->targets.searcher.random) + (uint64_t)results->search_tasks;
    p->own = search_totals_of(results, request->job, !request->shipped);
    p->totals.cells = p->own.cells;
    int status = load(p, error);
    if (!status && request->shipped)
        status = take_shipped(p, error);
    update_totals(p);
    p->totals.cost = p->totals.whole_cost = p->totals.cost_left;
    return status;
}

void search_plan_free(struct search_plan *p) {
    if (!p)
        return;
    targets_clear(&p->targets);
    buffer_clear(&p->line);
    free(p);
}

const struct plan *search_plan_get(struct search_plan *p) {
    return &p->plan;
}

const struct progress *search_plan_progress(const struct search_plan *p) {
    return &p->totals;
}

struct search_totals search_plan_totals(const struct search_plan *p) {
    return p->own;
}

struct search_totals search_totals_of(const struct results *results, const struct job *job,
                                      bool fresh) {
    struct search_totals totals = {0};
    struct lower_bounds codes, *shipped = !fresh && shipped_codes(&codes) ? &codes : NULL;
    for (struct cell cell = {0}; job_next_cell(job, &cell); totals.cells++) {
        const struct cell_state *state = ledger_find(&results->ledger, cell);
        totals.spent += state ? state->searched : 0;
        totals.settled +=
            max_int(lower_bound_at(&results->lower, cell),
                    shipped ? lower_bound_at(shipped, cell) : 0) >= upper_bound(state, cell, fresh);
    }
    return totals;
}
