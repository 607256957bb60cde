/* The tasks and replies of a classification. */
#pragma once
#include "runtime/engine/kind.h"
#include "work/classify/estimate.h"

#define CLASSIFY_KIND "classify"
#define CLASSIFY_MEGABYTES 500.0 /* the most that a worker needs: its tables of cosets */
extern const struct kind classify_kind;

/* Codes of one level. */
struct span {
    int k;
    size_t first, count;
};

/* It is followed by the keys of the span. With an empty span, it asks for an estimate. */
struct classify_task {
    struct heading heading;
    int question; /* the plan's number for it */
    struct span span;
    double seconds; /* to sample for, or that one code may take */
    double ceiling; /* of an estimate */
    struct classification classification;
};

/* It is followed by the blocks of the codes that are done, which the checker has accepted, and by
 * the keys of their children. After EXTENSION_FOUND, only the code follows. */
struct classify_reply {
    struct heading heading;
    int question;
    struct span span;
    size_t done, maps_size;
    enum extension outcome;
    struct estimate estimate;
    char refusal[160]; /* of the checker, which would be a fault in this program */
};
