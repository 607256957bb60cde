/* What the master and a worker tell each other. Both run the same program, so these travel as
 * plain bytes. */
#pragma once
#include "prove/arguer.h"
#include "search/errand.h"
#include "store/journal.h"
#include "sweep/search.h"

/* A worker holds at most this many tasks. The planner keeps to fewer unless they are very short. */
enum { TASK_DEPTH = 16 };

/* Every task starts with its kind. */
enum task_kind { TASK_SOLVE, TASK_ARGUE, TASK_SEARCH };

/* Every reply starts with this. A long task sends several replies, and the last is final. */
struct heading {
    enum task_kind kind;
    bool final;
    double seconds;
};

static inline enum task_kind kind_of(const struct buffer *task) {
    return *(const enum task_kind *)(const void *)task->data;
}

static inline struct heading heading_of(const struct buffer *reply) {
    return *(const struct heading *)(const void *)reply->data;
}

/* Related items of one cell. A recheck lists its items. A screen lists the first, since each later
 * one depends on a verdict; the worker derives those with search_next, as the planner would. */
struct task {
    enum task_kind kind;
    enum stage stage;
    enum rigour rigour;
    struct progress progress;
    unsigned models;
    int hint;
    long effort;
    int count;
    struct item items[MAX_RECHECKS];
};

struct outcome {
    struct item item;
    enum verdict verdict;
};

/* In a message, the reply is followed by the sealed certificate lines of its outcomes, if it is a
 * recheck's. */
enum { REPLY_OUTCOMES = 64 };
struct reply {
    struct heading heading;
    struct cell cell;
    enum stage stage;
    int count;
    struct outcome outcomes[REPLY_OUTCOMES];
};

/* In a message, its table is cut to size, and followed by the notes of an earlier run. */
struct inquiry {
    enum task_kind kind;
    struct question question;
};

static inline size_t inquiry_size(const struct inquiry *inquiry) {
    return offsetof(struct inquiry, question.table) +
           (size_t)question_size(&inquiry->question) * sizeof(int16_t);
}

/* A final one is followed by the records of its facts, and any other by notes. */
struct answer {
    struct heading heading;
    struct topic topic;
    struct findings findings;
};

/* It is followed by the finds that the worker has not been sent yet. */
struct commission {
    enum task_kind kind;
    struct errand errand;
};

/* It is followed by the errand's finds. */
struct haul {
    struct heading heading;
    struct cell cell;
    int construction;
};
