#include "sweep/worker.h"

#include "base/clock.h"
#include "store/seal.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#define REPLY_SECONDS 0.5 /* finished items are not held back longer than this, plus one item */
#define PARTING_SECONDS 0.25

enum { OUTBOX = 8 };

struct worker {
    pthread_t thread;
    atomic_bool cancel;
    pthread_mutex_t mutex; /* guards the queues and the two flags */
    pthread_cond_t changed;
    struct task inbox[TASK_DEPTH];
    struct buffer outbox[OUTBOX];
    int tasks, replies;
    bool finished, abandoned;

    /* The thread's own. */
    struct prover *prover;
    struct reply reply;
    struct buffer message;
    double started;
    struct cell last_cell;
    int last_bound;
};

static void begin_reply(struct worker *w, const struct task *task) {
    w->reply = (struct reply){.cell = task->progress.cell, .stage = task->stage};
    buffer_add(&w->message, &w->reply, sizeof w->reply);
    w->started = clock_now();
}

static void send_reply(struct worker *w, bool final) {
    w->reply.final = final;
    w->reply.seconds = clock_now() - w->started;
    if (!w->message.failed)
        memcpy(w->message.data, &w->reply, sizeof w->reply);
    pthread_mutex_lock(&w->mutex);
    while (w->replies == OUTBOX && !w->cancel)
        pthread_cond_wait(&w->changed, &w->mutex);
    if (w->cancel)
        buffer_clear(&w->message);
    else
        w->outbox[w->replies++] = w->message;
    w->message = (struct buffer){0};
    /* With work to spare, replies wait for each other or for the taker's next look. */
    if (w->tasks < TASK_DEPTH / 4 || w->replies == OUTBOX)
        pthread_cond_broadcast(&w->changed);
    pthread_mutex_unlock(&w->mutex);
}

/* Solves one item and enters it in the task's own copy of the cell. False if it contradicts it. */
static bool solve_item(struct worker *w, struct task *task, const struct item *item) {
    bool recheck = task->stage == STAGE_RECHECK;
    enum rigour rigour = task->rigour == RIGOUR_QUICK
                             ? rigour_for(item, task->models, &task->progress.screen)
                             : task->rigour;
    size_t start = w->message.size;
    enum verdict verdict = prover_solve(w->prover, item, rigour, recheck ? &w->message : NULL);
    if (recheck && verdict != VERDICT_UNKNOWN)
        log_seal(&w->message, start, &certificate_log);
    w->reply.outcomes[w->reply.count++] = (struct outcome){*item, verdict};
    if (w->reply.count == REPLY_OUTCOMES || clock_now() > w->started + REPLY_SECONDS) {
        send_reply(w, false);
        begin_reply(w, task);
    }
    if (verdict != VERDICT_UNKNOWN)
        return progress_add(&task->progress, item, verdict == VERDICT_FEASIBLE, recheck);
    task->progress.given_up |= MODEL_BIT(item->model);
    return true;
}

static void screen(struct worker *w, struct task *task) {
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
    } while (!w->cancel && search_next(&item, &task->progress, task->models, task->hint));
    w->last_cell = cell;
    w->last_bound = cover_upper(&task->progress.screen, MODEL_COUNTING);
}

static void run_task(struct worker *w, struct task *task) {
    begin_reply(w, task);
    prover_set_effort(w->prover, task->effort);
    if (task->stage == STAGE_SCREEN)
        screen(w, task);
    /* Once a screening value is overturned, the rest of a recheck may be beside the point. */
    for (int i = 0; task->stage == STAGE_RECHECK && i < task->count && !w->cancel; i++)
        if (!solve_item(w, task, &task->items[i]))
            break;
    send_reply(w, true);
}

static void destroy(struct worker *w) {
    for (int i = 0; i < w->replies; i++)
        buffer_clear(&w->outbox[i]);
    pthread_cond_destroy(&w->changed);
    pthread_mutex_destroy(&w->mutex);
    free(w);
}

static void *serve(void *context) {
    struct worker *w = context;
    pthread_mutex_lock(&w->mutex);
    while (!w->cancel) {
        if (w->tasks == 0) {
            pthread_cond_wait(&w->changed, &w->mutex);
            continue;
        }
        struct task task = w->inbox[0];
        memmove(w->inbox, w->inbox + 1, (size_t)--w->tasks * sizeof task);
        pthread_mutex_unlock(&w->mutex);
        run_task(w, &task);
        pthread_mutex_lock(&w->mutex);
    }
    prover_free(w->prover);
    w->finished = true;
    bool abandoned = w->abandoned;
    pthread_cond_broadcast(&w->changed);
    pthread_mutex_unlock(&w->mutex);
    if (abandoned)
        destroy(w);
    return NULL;
}

struct worker *worker_start(void) {
    struct worker *w = calloc(1, sizeof *w);
    if (!w)
        return NULL;
    pthread_condattr_t attributes;
    pthread_condattr_init(&attributes);
    pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
    pthread_cond_init(&w->changed, &attributes);
    pthread_condattr_destroy(&attributes);
    pthread_mutex_init(&w->mutex, NULL);
    struct solver_options options = solver_defaults();
    options.cancel = &w->cancel;
    w->prover = prover_new(options);
    if (w->prover && pthread_create(&w->thread, NULL, serve, w) == 0)
        return w;
    prover_free(w->prover);
    destroy(w);
    return NULL;
}

void worker_give(struct worker *w, const struct task *task) {
    pthread_mutex_lock(&w->mutex);
    w->inbox[w->tasks++] = *task;
    pthread_cond_broadcast(&w->changed);
    pthread_mutex_unlock(&w->mutex);
}

/* With the mutex held. False once the deadline has passed. */
static bool wait_until(struct worker *w, double deadline) {
    struct timespec t = clock_timespec(deadline);
    return pthread_cond_timedwait(&w->changed, &w->mutex, &t) == 0;
}

bool worker_take(struct worker *w, struct buffer *message, double seconds) {
    double deadline = clock_now() + seconds;
    pthread_mutex_lock(&w->mutex);
    while (w->replies == 0 && seconds > 0 && wait_until(w, deadline)) {
    }
    bool found = w->replies > 0;
    if (found) {
        buffer_clear(message);
        *message = w->outbox[0];
        memmove(w->outbox, w->outbox + 1, (size_t)--w->replies * sizeof *message);
        if (w->replies == OUTBOX - 1)
            pthread_cond_broadcast(&w->changed);
    }
    pthread_mutex_unlock(&w->mutex);
    return found;
}

void worker_stop(struct worker *w) {
    double deadline = clock_now() + PARTING_SECONDS;
    pthread_t thread = w->thread;
    pthread_mutex_lock(&w->mutex);
    w->cancel = true;
    pthread_cond_broadcast(&w->changed);
    while (!w->finished && wait_until(w, deadline)) {
    }
    bool finished = w->finished;
    w->abandoned = !finished;
    pthread_mutex_unlock(&w->mutex);
    if (finished) {
        pthread_join(thread, NULL);
        destroy(w);
    } else {
        pthread_detach(thread);
    }
}
