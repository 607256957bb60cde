/* What a construction works with: the stock, random numbers, a budget, and a place to offer codes.
 */
#pragma once
#include "code/distance.h"
#include "search/stock.h"

/* The words that a stored code's distance may take to prove. A code that would take more is stored
 * at the distance that these prove. */
#define PROOF_WORDS 0x1p29

/* The cells in which codes are kept: a job's, with a margin to derive them from. */
struct region {
    int q, longest, largest; /* length and dimension */
    int redundancy;          /* the largest n - k */
};

static inline bool region_has(const struct region *r, int n, int k) {
    return k >= 1 && k < n && n <= r->longest && k <= r->largest && n - k <= r->redundancy;
}

struct workshop {
    struct stock *stock;
    struct region region;
    const char *method;
    uint64_t random;
    /* Work is counted, in about nanoseconds, and never timed: so a task is reproducible. */
    double work, budget;
    double proof_words; /* that one distance may take */
    struct distance_request request;
    struct cell *fresh; /* the cells that have got a better code */
    int fresh_count, fresh_capacity;
};

static inline bool workshop_is_open(const struct workshop *w) {
    return w->work < w->budget && !(w->request.cancel && *w->request.cancel);
}

uint64_t workshop_random(struct workshop *w);
/* From 0 to limit - 1. */
int workshop_below(struct workshop *w, int limit);
struct packed_word workshop_word(struct workshop *w, int n);
int workshop_hull(struct workshop *w, const struct packed *code);
/* The minimum distance, as far as it can be proved, or 0 if it is below `least`. */
int workshop_distance(struct workshop *w, const struct packed *code, int least);
/* Keeps the code if it is better than the stock's, and then returns its distance; otherwise 0. Its
 * rows must be independent. Nothing that a construction believes about it is trusted. */
int workshop_offer(struct workshop *w, const struct packed *code);
