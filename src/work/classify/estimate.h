/* The cost of a classification, by sampling each level (after Knuth, "Estimating the efficiency of
 * backtrack programs"). Rare codes with many children make it too low more often than too high. */
#pragma once
#include "work/classify/extender.h"

#define HOPELESS_SECONDS 1e10

struct estimate {
    double seconds;      /* of one core, for the search and its check; 0 if there is no estimate */
    double memory, disk; /* bytes: on the master, and for the certificate with its checkpoint */
    bool complete;       /* otherwise the sampling ended early, and these are lower bounds */
};

/* Samples for about `budget` seconds, and ends early once the estimate passes `ceiling`. It may
 * come upon a code. */
enum extension estimate_cost(struct estimate *estimate, struct extender *extender, double budget,
                             double ceiling);
