/* Whether a step to the full redundancy can be followed by all the others (docs/classification.md).
 */
#pragma once
#include "work/classify/dual_words.h"

struct completion_request {
    const struct coset_table *table;
    const struct packed_word *rows; /* the candidates */
    int count, roots; /* a clique counts only if it has one of the first `roots` candidates */
    int needed, d, t;
    /* The lightest dual words, each orthogonal to at most `most` of the rows, and the next
     * lightest. */
    const struct word_list *lightest, *next;
    int most;
    const struct row_sink *sink; /* only its go_on is called */
    long steps;                  /* give up after so many */
};

/* False if there is a clique, or if the steps or the memory have run out. */
bool completion_is_impossible(struct completion_request request);
