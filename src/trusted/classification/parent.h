/* A code whose children are wanted, and the tests on a new row x that need no enumeration. */
#pragma once
#include "trusted/classification/question.h"

struct parent {
    const struct question *question;
    struct linear_code code; /* in reduced echelon form */
    bool is_pivot[CODE_MAX_LENGTH];
    bool repeats[CODE_MAX_LENGTH]; /* the column equals the one before it */
    int hull;                      /* or -1 until it is needed */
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

/* Whether the child is kept, given that x is 0 at the pivots and keeps the distance. If it is, this
 * sets the child. */
bool parent_keeps(struct parent *parent, struct linear_code *child, struct tuple x, int t);

/* A status other than LCDLP_OK ends the enumeration, which returns it. */
typedef int row_visitor(void *context, struct tuple x, int t);
