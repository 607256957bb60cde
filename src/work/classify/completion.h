/* Whether a step to the full redundancy can be followed by all the others (docs/classification.md).
 */
#pragma once
#include "work/classify/dual_words.h"
#include "work/classify/rows.h"

struct completion_request {
    const struct row_request *step; /* its sink only hears of the work */
    struct coset_table *table;      /* which is spoilt. Its heavy cosets are the candidates */
    const int *roots;               /* their indices: a clique counts only if it has one of them */
    int root_count;
    int needed, hull; /* rows, and the largest hull of a code that is sought */
    struct light_duals *dual_words;
    double work_per_root; /* give up if they take more on average */
};

/* False if there is a clique, or if the work or the memory has run out. */
bool completion_is_impossible(const struct completion_request *request);
