/* What a construction works with: the best, random numbers, a budget, and a place to offer codes.
 */
#pragma once
#include "codes/distance.h"
#include "runtime/util/random.h"
#include "work/search/best_codes.h"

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

struct searcher {
    struct best_codes *best;
    struct region region;
    /* Of the code that is being offered. Its text is made only if the code is kept. */
    struct origin {
        const char *text;
        void (*describe)(struct buffer *out,
                         const void *context); /* goes on from the text; may be NULL */
        const void *context;
        int moves[5]; /* made since, by kind */
    } origin;
    uint64_t random;
    /* Work is counted, in about nanoseconds, and never timed: so a task is reproducible. */
    double work, budget;
    double proof_words; /* that one distance may take */
    struct distance_request request;
    struct cell *fresh; /* the cells that have got a better code */
    int fresh_count, fresh_capacity;
};

static inline bool searcher_is_open(const struct searcher *w) {
    return w->work < w->budget && !(w->request.cancel && *w->request.cancel);
}

/* From 0 to limit - 1. */
static inline int searcher_below(struct searcher *w, int limit) {
    return rng_below(&w->random, limit);
}

/* A random constant for x^m - constant. Unless q - 1 divides m, all give equivalent codes. */
static inline int searcher_constant(struct searcher *w, int m) {
    int units = w->region.q - 1;
    return units > 1 && m % units == 0 ? 1 + searcher_below(w, units) : 1;
}

struct packed_word searcher_word(struct searcher *w, int n);
int searcher_hull(struct searcher *w, const struct packed *code);
/* The minimum distance, as far as it can be proved, or 0 if it is below `least`. */
int searcher_distance(struct searcher *w, const struct packed *code, int least);
/* Keeps the code if it is better than the best so far, and then returns its distance; otherwise 0.
 * Its rows must be independent. Nothing that a construction believes about it is trusted. */
int searcher_offer(struct searcher *w, const struct packed *code);
