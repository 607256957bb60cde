/* One step of the search: from a code to its children, and their block of the certificate. */
#pragma once
#include "runtime/util/buffer.h"
#include "trusted/classification/level.h"
#include "work/classify/dual_words.h"
#include "work/classify/states.h"

#include <stdatomic.h>

/* All zero is one that is ready for extender_start. */
struct extender { // NOLINT(clang-analyzer-optin.performance.Padding): there is one for each worker
    /* For the caller to set: */
    struct buffer *maps;    /* gets each code's block, unless it is NULL */
    struct level *children; /* gets the children, unless it is NULL */
    bool one_parent;        /* of the tied points, only one is a child's new point: for sampling */
    double deadline;        /* a clock_processor value */
    const atomic_bool *cancel; /* may be NULL */

    struct packed found; /* after EXTENSION_FOUND */

    struct classification classification;
    struct states states;
    struct coset_table table;
    struct echelon parent;
    struct packed dual;
    int t, hull, w, outcome;
    unsigned taken, polls; /* counts of children, and of looks at the clock */
    bool has_next;
    struct word_list lightest, next;      /* dual words of weight w and w + 1 */
    struct word_list candidates, by_root; /* the rows of a clique, in two orders */
};

enum extension {
    EXTENSION_DONE,
    EXTENSION_FOUND,
    EXTENSION_STOPPED,
    EXTENSION_TOO_LARGE,
    EXTENSION_NO_MEMORY
};

/* False if memory runs out. */
bool extender_start(struct extender *extender, const struct classification *classification);
void extender_clear(struct extender *extender);

/* Unless it is EXTENSION_DONE, the block is incomplete. */
enum extension extender_run(struct extender *extender, const struct level *level, size_t index);

/* Between the checker's codes and the search's. */
void level_read(struct packed *code, const struct level *level, size_t index);
bool level_write(struct level *level, const struct packed *code);
