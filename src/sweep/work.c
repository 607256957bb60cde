#include "sweep/work.h"

#include "base/clock.h"
#include "store/seal.h"
#include "sweep/footprint.h"

#include <stdlib.h>
#include <string.h>

#define REPLY_SECONDS 0.5 /* finished items are not held back longer than this, plus one item */

struct work {
    const atomic_bool *cancel;
    reply_sender *send;
    void *context;
    struct prover *prover;
    struct arguer *arguer;
    struct stock *stock; /* NULL until a search needs it */

    struct buffer payload; /* of the reply under way */
    double started;
    struct reply reply;
    struct cell last_cell;
    int last_bound;
};

struct work *work_new(const atomic_bool *cancel, reply_sender *send, void *context) {
    struct solver_options options = solver_defaults();
    struct work *w = calloc(1, sizeof *w);
    if (!w)
        return NULL;
    options.cancel = cancel;
    *w = (struct work){cancel, send, context, .prover = prover_new(options),
                       .arguer = arguer_new(options)};
    if (w->prover && w->arguer)
        return w;
    work_free(w);
    return NULL;
}

void work_free(struct work *w) {
    if (!w)
        return;
    prover_free(w->prover);
    arguer_free(w->arguer);
    if (w->stock)
        stock_clear(w->stock);
    free(w->stock);
    free(w);
}

/* Sends a struct that starts with the heading, followed by the payload, which it empties. */
static void send_off(struct work *w, struct heading *heading, size_t size, struct buffer *payload) {
    struct buffer message = {.failed = payload->failed};
    heading->seconds = clock_processor() - w->started;
    buffer_add(&message, heading, size);
    buffer_add(&message, payload->data, payload->size);
    buffer_clear(payload);
    w->send(w->context, &message);
}

static void send_outcomes(struct work *w, bool final) {
    w->reply.heading.final = final;
    send_off(w, &w->reply.heading, sizeof w->reply, &w->payload);
    w->reply.count = 0;
    w->started = clock_processor();
}

/* Solves one item and enters it in the task's own copy of the cell. False if it contradicts it. */
static bool solve_item(struct work *w, struct task *task, const struct item *item) {
    bool recheck = task->stage == STAGE_RECHECK;
    enum rigour rigour = task->rigour == RIGOUR_QUICK
                             ? rigour_for(item, task->models, &task->progress.screen)
                             : task->rigour;
    size_t start = w->payload.size;
    enum verdict verdict = prover_solve(w->prover, item, rigour, recheck ? &w->payload : NULL);
    if (recheck && verdict != VERDICT_UNKNOWN)
        log_seal(&w->payload, start, &certificate_log);
    w->reply.outcomes[w->reply.count++] = (struct outcome){*item, verdict};
    if (w->reply.count == REPLY_OUTCOMES || clock_processor() > w->started + REPLY_SECONDS)
        send_outcomes(w, false);
    if (verdict != VERDICT_UNKNOWN)
        return progress_add(&task->progress, item, verdict == VERDICT_FEASIBLE, recheck);
    task->progress.given_up |= MODEL_BIT(item->model);
    return true;
}

static void screen(struct work *w, struct task *task) {
    struct cell cell = task->progress.cell;
    struct item item = task->items[0];
    /* The cell before this one may have been finished after the planner wrote its hint. */
    if (cell_compare((struct cell){cell.q, cell.n, cell.k - 1}, w->last_cell) == 0) {
        task->hint = w->last_bound;
        search_next(&item, &task->progress, task->models, task->hint);
    }
    do {
        if (!solve_item(w, task, &item))
            task->rigour = RIGOUR_EXACT;
    } while (!*w->cancel && search_next(&item, &task->progress, task->models, task->hint));
    w->last_cell = cell;
    w->last_bound = cover_upper(&task->progress.screen, MODEL_COUNTING);
}

static void solve_items(struct work *w, const struct buffer *message) {
    struct task task = {0};
    memcpy(&task, message->data, message->size);
    w->reply =
        (struct reply){.heading.kind = TASK_SOLVE, .cell = task.progress.cell, .stage = task.stage};
    prover_set_effort(w->prover, task.effort);
    if (task.stage == STAGE_SCREEN)
        screen(w, &task);
    /* Once a screening value is overturned, the rest of a recheck may be beside the point. */
    for (int i = 0; task.stage == STAGE_RECHECK && i < task.count && !*w->cancel; i++)
        if (!solve_item(w, &task, &task.items[i]))
            break;
    send_outcomes(w, true);
}

static void send_notes(void *work, struct buffer *notes) {
    struct answer answer = {.heading.kind = TASK_ARGUE};
    struct work *w = work;
    /* The final answer accounts for all of the time. */
    double started = w->started;
    w->started = clock_processor();
    send_off(w, &answer.heading, sizeof answer, notes);
    w->started = started;
}

static void argue(struct work *w, const struct buffer *message) {
    struct inquiry inquiry = {0};
    const struct question *q = &inquiry.question;
    memcpy(&inquiry, message->data, offsetof(struct inquiry, question.table));
    memcpy(&inquiry, message->data, inquiry_size(&inquiry));
    struct note_taker taker = {message->data + inquiry_size(&inquiry), send_notes, w};
    struct answer answer = {{TASK_ARGUE, .final = true},
                            {q->cell, q->model, q->conditional},
                            arguer_answer(w->arguer, &w->payload, q, &taker)};
    send_off(w, &answer.heading, sizeof answer, &w->payload);
}

static void look_for_codes(struct work *w, const struct buffer *message) {
    struct commission commission;
    struct find find;
    memcpy(&commission, message->data, sizeof commission);
    struct haul haul = {
        {TASK_SEARCH, .final = true}, commission.errand.cells[0], commission.errand.construction};
    w->payload.failed = !w->stock && !(w->stock = calloc(1, sizeof *w->stock));
    for (const char *at = message->data + sizeof commission;
         w->stock && at < message->data + message->size;) {
        find_read(&find, &at);
        find.spread = true; /* that is for the master to arrange */
        stock_add(w->stock, &find);
    }
    if (w->stock)
        errand_run(&w->payload, w->stock, &commission.errand, w->cancel);
    send_off(w, &haul.heading, sizeof haul, &w->payload);
}

void work_run(struct work *w, const struct buffer *task) {
    w->started = clock_processor();
    footprint_enter_task(task);
    if (kind_of(task) == TASK_ARGUE)
        argue(w, task);
    else if (kind_of(task) == TASK_SEARCH)
        look_for_codes(w, task);
    else
        solve_items(w, task);
}
