/* The tasks and replies that screen and certify LPs. */
#pragma once
#include "runtime/engine/kind.h"
#include "table/folder/journal.h"
#include "work/lp/prover.h"
#include "work/lp/screening.h"

#define LP_KIND "LPs"
extern const struct kind lp_kind;

/* Related items of one cell. A recheck lists its items. A screen lists the first, since each later
 * one depends on a verdict; the worker derives those with screening_next, as the plan would. */
struct lp_task {
    struct heading heading;
    enum stage stage;
    enum rigour rigour;
    struct cell_state state;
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

/* In a message, the reply is followed by the checksummed certificate lines of its outcomes, if it
 * is a recheck's. */
enum { REPLY_OUTCOMES = 64 };
struct lp_reply {
    struct heading heading;
    struct cell cell;
    enum stage stage;
    int count;
    struct outcome outcomes[REPLY_OUTCOMES];
};
