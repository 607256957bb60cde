/* What the search knows while it extends one code. */
#pragma once
#include "runtime/util/buffer.h"
#include "trusted/classification/children.h"
#include "work/classify/dual_words.h"
#include "work/classify/rows.h"
#include "work/classify/states.h"

#include <stdatomic.h>

/* A row that passes the tests on a step. */
struct kept_row {
    struct packed_word x;
    bitset ties; /* the places that might have been chosen instead of the new ones */
    int t;
};

/* All zero is one that is ready for extender_start. */
struct extender { // NOLINT(clang-analyzer-optin.performance.Padding): there is one for each worker
    /* For the caller to set: */
    struct buffer *maps;    /* gets each code's block, unless it is NULL */
    struct buffer *rows;    /* gets the kept_row of each child's map, unless it is NULL */
    struct level *children; /* gets the children, unless it is NULL */
    bool one_parent;        /* of the tied points, only one is a child's new point: for sampling */
    bool always_hinted;     /* also where hints do not pay: for tests */
    double deadline;        /* a clock_processor value */
    const atomic_bool *cancel; /* may be NULL */
    /* With a share of the rows, the caller chooses the method. Otherwise that is a result. */
    struct share share;
    enum row_method method;

    struct packed found; /* after EXTENSION_FOUND */

    struct classification classification;
    struct states states;
    struct coset_table table;
    struct echelon parent;
    struct monomial order; /* that gave the parent, for backtracking */
    struct light_duals dual_words;
    struct automorphisms *automorphisms;
    struct row_request step;
    int hull, outcome;
    unsigned taken, polls; /* counts of children, and of looks at the clock */
    /* An attempt holds its first rows back, and gives up if they take more than this work. */
    double allowance;
    bool gave_up, committed;
    struct kept_row *held;
    int *roots, held_count, held_capacity, root_count, root_capacity;
};

enum extension {
    EXTENSION_DONE,
    EXTENSION_FOUND,
    EXTENSION_STOPPED,
    EXTENSION_TOO_LARGE,
    EXTENSION_NO_MEMORY
};
