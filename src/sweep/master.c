#include "sweep/master.h"

#include "base/clock.h"
#include "base/queue.h"
#include "sweep/footprint.h"

#include <math.h>

#define WATCH_SECONDS 0.1
#define PUBLISH_SECONDS 30.0
#define LAST_PATIENCE 5 /* times the usual, where no worker is left to take over */

/* What the master knows of a worker, and of the seat with the same number. */
struct post {
    struct queue tasks; /* that the worker has not finished, tagged with their seats */
    double heard;       /* when it last showed a sign of life, on the master's own clock */
    bool lost;
    int stale;  /* tasks that it still holds, although they have gone to another */
    int server; /* the worker that gets the seat's tasks */
    int held;   /* of the seat's tasks, those that are not finished */
};

struct round {
    struct master *m;
    struct post *posts;
    int *idle, idle_count; /* the seats that hold nothing */
    /* It stands still while the master is busy, or suspended along with its workers. */
    double own_clock;
};

static bool dispatch(struct round *r, int seat, struct buffer *task) {
    int worker = r->posts[seat].server;
    return !task->failed && r->m->crew->send(r->m->crew->context, worker, task) &&
           queue_push(&r->posts[worker].tasks, task, seat);
}

/* Sends at most `most` tasks. */
static int feed(struct round *r, int seat, int most, struct lcdlp_error *error) {
    const struct plan *plan = r->m->plan;
    struct buffer task = {0};
    struct post *own = &r->posts[seat];
    bool ok = true;
    /* A seat's replies must come in order, so it empties before it goes back to its own worker. */
    if (own->server != seat && !own->lost && own->held)
        return LCDLP_OK;
    if (!own->lost)
        own->server = seat;
    for (; ok && most > 0 && plan->next(plan->context, seat, &task); most--) {
        ok = dispatch(r, seat, &task);
        r->posts[seat].held++;
    }
    buffer_clear(&task);
    return ok ? LCDLP_OK : FAIL_MEMORY(error);
}

/* Idle workers get one task each before this seat gets its fill. */
static int feed_after_reply(struct round *r, int seat, struct lcdlp_error *error) {
    int status = feed(r, seat, 1, error);
    while (!status && r->idle_count) {
        int idle = r->idle[r->idle_count - 1];
        status = feed(r, idle, 1, error);
        if (!r->posts[idle].held)
            break;
        r->idle_count--;
    }
    if (!status && !r->posts[seat].held)
        r->idle[r->idle_count++] = seat;
    return status || !r->posts[seat].held ? status : feed(r, seat, TASK_DEPTH, error);
}

static int handle(struct round *r, int worker, struct buffer *message, struct lcdlp_error *error) {
    struct master *m = r->m;
    struct post *post = &r->posts[worker];
    if (post->stale) {
        post->stale -= message->failed || heading_of(message).final;
        return LCDLP_OK;
    }
    if (message->failed)
        return memory_shortage(&post->tasks.items[0].message, error);
    struct heading heading = heading_of(message);
    int seat = post->tasks.items[0].tag;
    int status = m->plan->accept(m->plan->context, seat, message, error);
    m->worker_seconds += heading.seconds;
    if (status || !heading.final)
        return status;
    queue_pop(&post->tasks, message);
    r->posts[seat].held--;
    return feed_after_reply(r, seat, error);
}

/* The least busy of the other workers takes over the seats of a lost one, with their tasks. */
static int replace(struct round *r, int worker, struct lcdlp_error *error) {
    const struct crew *crew = r->m->crew;
    struct post *lost = &r->posts[worker];
    int heir = -1;
    for (int w = 0; w < crew->workers; w++)
        if (w != worker && !r->posts[w].lost &&
            (heir < 0 || r->posts[w].tasks.count < r->posts[heir].tasks.count))
            heir = w;
    if (heir < 0 && r->own_clock < lost->heard + LAST_PATIENCE * r->m->patience)
        return LCDLP_OK;
    lost->lost = true;
    lost->stale += lost->tasks.count;
    notify(r->m->listener, "%s has been silent for %.0f s; %s", crew->name(crew->context, worker),
           r->own_clock - lost->heard,
           heir < 0 ? "no worker is left" : "another worker takes over its work");
    if (heir < 0)
        return LCDLP_STOPPED;
    for (int seat = 0; seat < crew->workers; seat++)
        if (r->posts[seat].server == worker)
            r->posts[seat].server = heir;
    for (int i = 0; i < lost->tasks.count; i++)
        if (!dispatch(r, lost->tasks.items[i].tag, &lost->tasks.items[i].message))
            return FAIL_MEMORY(error);
    queue_clear(&lost->tasks);
    return LCDLP_OK;
}

static void hear(struct round *r, int worker) {
    const struct crew *crew = r->m->crew;
    if (r->posts[worker].lost)
        notify(r->m->listener, "%s answers again, and gets work again",
               crew->name(crew->context, worker));
    r->posts[worker].lost = false;
    r->posts[worker].heard = r->own_clock;
}

static int watch(struct round *r, struct lcdlp_error *error) {
    struct master *m = r->m;
    int status = LCDLP_OK;
    r->own_clock += WATCH_SECONDS;
    if (m->watch)
        m->watch(m->context, m->plan->totals);
    for (int w = 0; !status && m->crew->name && w < m->crew->workers; w++)
        if (!r->posts[w].lost && r->own_clock > r->posts[w].heard + m->patience)
            status = replace(r, w, error);
    return status;
}

/* Writing a large table takes a while, so that gets at most a hundredth of the time. */
static int publish(struct master *m, double *due, struct lcdlp_error *error) {
    double start = clock_now();
    int status = results_publish(m->results, error);
    *due = clock_now() + fmax(PUBLISH_SECONDS, 100 * (clock_now() - start));
    return status;
}

static int begin(struct round *r, struct lcdlp_error *error) {
    int workers = r->m->crew->workers, status = LCDLP_OK;
    for (int w = 0; w < workers; w++)
        r->posts[w].server = w;
    /* Every worker gets one task before any gets a second. */
    for (int i = 0; !status && i < TASK_DEPTH * workers; i++)
        status = feed(r, i % workers, 1, error);
    for (int seat = 0; seat < workers; seat++)
        if (!r->posts[seat].held)
            r->idle[r->idle_count++] = seat;
    return status;
}

static int serve(struct round *r, struct lcdlp_error *error) {
    struct master *m = r->m;
    struct buffer message = {0};
    double watch_due = 0, publish_due = clock_now() + PUBLISH_SECONDS;
    int status = begin(r, error);
    while (!status && m->plan->totals->left > 0) {
        int worker = 0;
        enum news news = m->crew->receive(m->crew->context, &worker, &message, WATCH_SECONDS);
        double now = clock_now();
        if (news != NEWS_NONE)
            hear(r, worker);
        if (news == NEWS_REPLY) {
            status = handle(r, worker, &message, error);
            m->messages++;
            m->master_seconds += clock_now() - now;
        }
        if (!status && now > watch_due) {
            status = watch(r, error);
            watch_due = now + WATCH_SECONDS;
        }
        if (!status)
            status = results_tick(m->results, error);
        if (!status && now > publish_due)
            status = publish(m, &publish_due, error);
        if (news == NEWS_STOP_REQUEST || *m->stop || now > m->deadline)
            break;
    }
    buffer_clear(&message);
    return status;
}

int master_run(struct master *m, struct lcdlp_error *error) {
    int workers = m->crew->workers;
    struct round r = {m, calloc((size_t)workers, sizeof *r.posts),
                      calloc((size_t)workers, sizeof *r.idle), 0, 0};
    int status = r.posts && r.idle ? serve(&r, error) : FAIL_MEMORY(error);
    for (int w = 0; r.posts && w < workers; w++)
        queue_clear(&r.posts[w].tasks);
    free(r.posts);
    free(r.idle);
    if (!status || status == LCDLP_STOPPED)
        status = results_publish(m->results, error);
    return status || m->plan->totals->left == 0 ? status : LCDLP_STOPPED;
}
