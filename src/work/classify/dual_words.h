/* The lightest words of a code's dual, up to multiples. */
#pragma once
#include "work/classify/echelon.h"

/* All zero is an empty one. Set w to 0 for a new code. */
struct light_duals {
    struct packed dual;
    int w;
    bool has_next;
    struct word_list lightest, next; /* of weight w and w + 1 */
};

/* Both list only once, and return false if memory runs out. The second follows the first. */
bool dual_words_lightest(struct light_duals *words, const struct packed *code);
bool dual_words_next(struct light_duals *words);
void dual_words_clear(struct light_duals *words);
