/* One task of a search, as a worker carries it out. */
#pragma once
#include "search/workshop.h"

enum { ERRAND_SPREAD = -1, ERRAND_SEED = -2, ERRAND_CELLS = 48 };

struct errand {
    int construction; /* or one of the two above: derive from the cells' codes, or give them their
                         first */
    struct region region;
    uint64_t seed;
    double budget;
    int count;
    struct cell cells[ERRAND_CELLS];
};

/* Works on the stock, and appends the finds that have entered it. */
void errand_run(struct buffer *finds, struct stock *stock, const struct errand *errand,
                const atomic_bool *cancel);
