/* What the master and a worker tell each other. Both run the same program, so these travel as
 * plain bytes. */
#pragma once
#include "store/journal.h"
#include "sweep/prover.h"
#include "sweep/search.h"

/* A worker holds at most this many tasks. The planner keeps to fewer unless they are very short. */
enum { TASK_DEPTH = 16 };

/* Related items of one cell. A recheck lists its items. A screen lists the first, since each later
 * one depends on a verdict; the worker derives those with search_next, as the planner would. */
struct task {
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

/* A long task sends several replies, and the last is final. In a message, the reply is followed by
 * the sealed certificate lines of its outcomes, if it is a recheck's. */
enum { REPLY_OUTCOMES = 64 };
struct reply {
    struct cell cell;
    enum stage stage;
    int final;
    double seconds;
    int count;
    struct outcome outcomes[REPLY_OUTCOMES];
};
