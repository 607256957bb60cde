/* A code whose children are wanted, and the tests on a new row x that need no enumeration. */
#pragma once
#include "trusted/classification/question.h"

/* The workers of a run may divide the rows of a costly parent into shares. A certificate knows
 * nothing of that, and is checked with all zero, which is the whole. */
struct share {
    unsigned count, index;
};

static inline bool share_has(struct share share, struct tuple x) {
    return share.count == 0 || (x.low + 3 * x.high) % share.count == share.index;
}

/* What the certificate offers to make the work less. All zero is nothing. */
struct hints {
    int reach, cuts; /* for backtracking, where any values are sound */
    int count;
    const unsigned char *automorphisms; /* so many maps, which have been checked */
};

struct parent {
    const struct question *question;
    struct linear_code code; /* in reduced echelon form */
    struct share share;
    struct hints hints;
    int pivots[CODE_MAX_LENGTH];
    bool is_pivot[CODE_MAX_LENGTH];
    /* At the first of some equal columns that are side by side: their places. */
    place_set run[CODE_MAX_LENGTH];
    int hull; /* or -1 until it is needed */
    /* The dual distance w, and the dual words of weight w and of weight w + 1, up to multiples. */
    int w;
    struct dual_words {
        struct tuple *list;
        int count, capacity;
        bool listed;
    } lightest, next;
    bool out_of_memory;
};

/* Call it once the code is set. */
void parent_init(struct parent *parent, const struct question *question);
void parent_clear(struct parent *parent);

/* Whether a child with t new places has a reachable state. */
bool parent_allows(struct parent *parent, int t);

/* After parent_allows, this lists the dual words of weight w + 1. */
void parent_list_next(struct parent *parent);

/* After parent_allows: whether a child with one new place would have dual distance w + 1. */
bool parent_dual_distance_rises(const struct parent *parent, struct tuple x);

/* Whether the child passes the tests on a step but rule 7, given that x is 0 at the pivots and
 * keeps the distance. */
bool parent_keeps(struct parent *parent, struct tuple x, int t);
struct linear_code parent_child(const struct parent *parent, struct tuple x, int t);
