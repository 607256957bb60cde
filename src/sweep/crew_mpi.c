/* The only MPI code. A blocking receive spins on a core, so every wait here polls and sleeps. */
#include "base/clock.h"
#include "sweep/crew.h"
#include "sweep/worker.h"

#include <limits.h>
#include <math.h>
#include <mpi.h>
#include <stdlib.h>
#include <string.h>

enum tag { TAG_TASK, TAG_DISMISS, TAG_REPLY, TAG_STOP_REQUEST, TAG_FAREWELL };

static MPI_Comm world;

bool world_is_launched(void) {
    return getenv("OMPI_COMM_WORLD_SIZE") || getenv("PMIX_RANK") || getenv("PMI_RANK");
}

int world_join(int *rank, int *size, struct lcdlp_error *error) {
    int provided;
    if (MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided) != MPI_SUCCESS ||
        MPI_Comm_dup(MPI_COMM_WORLD, &world) != MPI_SUCCESS)
        return FAIL(error, LCDLP_FAULT, "cannot start MPI");
    MPI_Comm_set_errhandler(world, MPI_ERRORS_ARE_FATAL);
    MPI_Comm_rank(world, rank);
    MPI_Comm_size(world, size);
    return LCDLP_OK;
}

void world_leave(void) {
    MPI_Comm_free(&world);
    MPI_Finalize();
}

const char *world_library(void) {
    static char text[MPI_MAX_LIBRARY_VERSION_STRING];
    int size;
    MPI_Get_library_version(text, &size);
    text[strcspn(text, ",\n")] = '\0';
    return text;
}

/* The longer nothing has happened, the longer the pause: it adds an eighth to any wait. Waking more
 * often than each millisecond takes a tenth of a core from the solvers. */
static double pause_after(double last_activity) {
    return fmin(fmax((clock_now() - last_activity) / 8, 1e-3), 20e-3);
}

static void await(MPI_Request *request) {
    double start = clock_now();
    for (int done = 0; MPI_Test(request, &done, MPI_STATUS_IGNORE), !done;)
        clock_sleep(pause_after(start));
}

static void send_empty(int rank, enum tag tag) {
    MPI_Request request;
    MPI_Isend(NULL, 0, MPI_BYTE, rank, (int)tag, world, &request);
    await(&request);
}

/* A probe drives MPI's progress only after it has looked, so it takes two to see a new message. */
static bool probe(MPI_Status *status) {
    int found = 0;
    for (int i = 0; i < 2 && !found; i++)
        MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, world, &found, status);
    return found;
}

/* The master never waits for one worker: its sends and receives all complete in the background. */
struct link {
    struct task tasks[TASK_DEPTH];
    MPI_Request sends[TASK_DEPTH];
    int next;
};

struct arrival {
    struct buffer message;
    MPI_Request request;
    int rank, tag;
};

enum { ARRIVALS = 64 };

struct ranks {
    int workers, farewells, arriving;
    struct arrival arrivals[ARRIVALS]; /* in the order in which they were sent */
    double last_activity;
    struct link links[];
};

static void send_task(void *context, int worker, const struct task *task) {
    struct link *link = &((struct ranks *)context)->links[worker];
    int slot = link->next;
    link->next = (slot + 1) % TASK_DEPTH;
    await(&link->sends[slot]); /* that task has been answered */
    link->tasks[slot] = *task;
    size_t size = offsetof(struct task, items) + (size_t)task->count * sizeof(struct item);
    MPI_Isend(&link->tasks[slot], (int)size, MPI_BYTE, worker + 1, TAG_TASK, world,
              &link->sends[slot]);
}

static void start_receiving(struct ranks *r) {
    MPI_Status status;
    while (r->arriving < ARRIVALS && probe(&status)) {
        struct arrival *a = &r->arrivals[r->arriving++];
        int size;
        MPI_Get_count(&status, MPI_BYTE, &size);
        *a = (struct arrival){.rank = status.MPI_SOURCE, .tag = status.MPI_TAG};
        if (!buffer_reserve(&a->message, (size_t)size))
            MPI_Abort(world, LCDLP_FAULT);
        a->message.size = (size_t)size;
        MPI_Irecv(a->message.data, size, MPI_BYTE, a->rank, a->tag, world, &a->request);
    }
}

/* Takes a message that is complete and has no earlier one from its rank before it. */
static bool take_arrival(struct ranks *r, struct arrival *out) {
    for (int i = 0; i < r->arriving; i++) {
        int first = 0, done = 0;
        while (r->arrivals[first].rank != r->arrivals[i].rank)
            first++;
        if (first == i)
            MPI_Test(&r->arrivals[i].request, &done, MPI_STATUS_IGNORE);
        if (done) {
            *out = r->arrivals[i];
            memmove(&r->arrivals[i], &r->arrivals[i + 1],
                    (size_t)(--r->arriving - i) * sizeof *out);
            return true;
        }
    }
    return false;
}

static enum news receive(void *context, int *worker, struct buffer *message, double seconds) {
    struct ranks *r = context;
    struct arrival arrival;
    for (double deadline = clock_now() + seconds;; clock_sleep(pause_after(r->last_activity))) {
        start_receiving(r);
        if (take_arrival(r, &arrival))
            break;
        if (clock_now() > deadline)
            return NEWS_NONE;
    }
    r->last_activity = clock_now();
    r->farewells += arrival.tag == TAG_FAREWELL;
    *worker = arrival.rank - 1;
    buffer_clear(message);
    *message = arrival.message;
    message->failed = message->size == 0;
    if (arrival.tag == TAG_FAREWELL)
        return NEWS_NONE;
    return arrival.tag == TAG_REPLY ? NEWS_REPLY : NEWS_STOP_REQUEST;
}

static void dismiss(void *context) {
    struct ranks *r = context;
    struct buffer message = {0};
    /* Empty messages go out at once, whatever the receiver is doing. */
    for (int w = 0; w < r->workers; w++)
        send_empty(w + 1, TAG_DISMISS);
    r->last_activity = clock_now();
    for (int worker; r->farewells < r->workers;)
        receive(r, &worker, &message, 1);
    for (int w = 0; w < r->workers; w++)
        for (int slot = 0; slot < TASK_DEPTH; slot++)
            await(&r->links[w].sends[slot]);
    buffer_clear(&message);
    free(r);
}

int crew_of_ranks(struct crew *crew, struct lcdlp_error *error) {
    int size;
    MPI_Comm_size(world, &size);
    struct ranks *r = calloc(1, sizeof *r + (size_t)(size - 1) * sizeof(struct link));
    if (!r)
        return FAIL_MEMORY(error);
    r->workers = size - 1;
    r->last_activity = clock_now();
    for (int w = 0; w < r->workers; w++)
        for (int slot = 0; slot < TASK_DEPTH; slot++)
            r->links[w].sends[slot] = MPI_REQUEST_NULL;
    *crew = (struct crew){r->workers, r, send_task, receive, dismiss};
    return LCDLP_OK;
}

/* A long reply leaves only once the master looks for it, so a worker has several under way. */
struct outgoing {
    struct buffer messages[TASK_DEPTH];
    MPI_Request sends[TASK_DEPTH];
    int next;
};

/* Sends a reply if one comes within `seconds`. */
static bool forward_reply(struct outgoing *out, struct worker *worker, double seconds) {
    struct buffer *message = &out->messages[out->next];
    await(&out->sends[out->next]);
    if (!worker_take(worker, message, seconds))
        return false;
    /* An empty reply tells the master that memory ran out. */
    int size = message->failed || message->size > INT_MAX ? 0 : (int)message->size;
    MPI_Isend(message->data, size, MPI_BYTE, 0, TAG_REPLY, world, &out->sends[out->next]);
    out->next = (out->next + 1) % TASK_DEPTH;
    return true;
}

void world_serve(const volatile sig_atomic_t *stop) {
    struct worker *worker = worker_start();
    struct outgoing out = {0};
    bool asked = false;
    if (!worker)
        MPI_Abort(world, LCDLP_FAULT);
    for (int slot = 0; slot < TASK_DEPTH; slot++)
        out.sends[slot] = MPI_REQUEST_NULL;
    for (double last_activity = clock_now();;) {
        MPI_Status status;
        if (probe(&status)) {
            struct task task = {0};
            MPI_Recv(&task, sizeof task, MPI_BYTE, 0, status.MPI_TAG, world, MPI_STATUS_IGNORE);
            if (status.MPI_TAG == TAG_DISMISS)
                break;
            worker_give(worker, &task);
            last_activity = clock_now();
        } else if (forward_reply(&out, worker, pause_after(last_activity))) {
            last_activity = clock_now();
        } else if (*stop && !asked) {
            send_empty(0, TAG_STOP_REQUEST);
            asked = true;
        }
    }
    worker_stop(worker);
    for (int slot = 0; slot < TASK_DEPTH; slot++) {
        await(&out.sends[slot]);
        buffer_clear(&out.messages[slot]);
    }
    send_empty(0, TAG_FAREWELL);
}
