/* A kind of work, as the engine sees it. The master and the workers run the same program, so a task
 * and a reply are plain bytes: a struct that starts with a heading, and then a payload. */
#pragma once
#include "runtime/util/buffer.h"
#include "runtime/util/shortage.h"

#include <stdatomic.h>
#include <string.h>

/* A worker holds at most this many tasks. A plan keeps to fewer unless they are very short. */
enum { TASK_DEPTH = 16 };

struct heading {
    char kind[15];  /* its name */
    bool final;     /* of a reply: a long task sends several, and this is the last */
    double seconds; /* of a reply: the processor time since the task began, or last replied */
};

static inline struct heading heading_of(const struct buffer *message) {
    return *(const struct heading *)(const void *)message->data;
}

/* The way from a running task back to the master. */
struct channel {
    const atomic_bool *cancel; /* once it is set, the task ends early; its replies mean nothing */
    double started;            /* the clock_processor value that `seconds` counts from */
    /* Sends `size` bytes from the heading on, and then the payload, which it empties. A payload
     * that is marked as failed tells the master that memory ran out. */
    void (*reply)(struct channel *channel, struct heading *heading, size_t size,
                  struct buffer *payload);
};

/* The worker's side. Its runner is what it keeps between tasks, and starts as all zero. */
struct kind {
    const char *name;
    size_t runner_size;
    void (*run)(void *runner, const struct buffer *task, struct channel *channel);
    void (*clear)(void *runner);
    struct memory_need (*need)(const struct buffer *task); /* may be NULL */
};

/* The task's kind, in a list that ends with NULL and has it. */
static inline int kind_index(const struct kind *const *kinds, const struct buffer *task) {
    int index = 0;
    while (strcmp(kinds[index]->name, task->data) != 0)
        index++;
    return index;
}

static inline struct memory_need kind_need(const struct kind *kind, const struct buffer *task) {
    return kind->need ? kind->need(task) : (struct memory_need){0};
}
