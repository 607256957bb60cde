#include "work/classify/dual_words.h"

#include "runtime/util/processor.h"

/* The dual is that of packed_dual, in which a sum of j rows weighs at least j. */
ALSO_FOR_AVX2 static bool list_sums(struct word_list *list, const struct packed *dual, int weight) {
    struct packed_word sums[CODE_MAX_LENGTH + 2], multiples[3 * CODE_MAX_LENGTH];
    int next[CODE_MAX_LENGTH + 2], after[3 * CODE_MAX_LENGTH], q = dual->q,
                                                               count = dual->k * (q - 1);
    for (int i = 0; i < count; i++) {
        multiples[i] = word_scale(q, dual->rows[i / (q - 1)], 1 + i % (q - 1));
        after[i] = (i / (q - 1) + 1) * (q - 1);
    }
    sums[0] = (struct packed_word){0};
    next[0] = list->count = 0;
    for (int depth = 0; depth >= 0;) {
        int i = next[depth];
        if (i >= count) {
            depth--;
            continue;
        }
        next[depth] = depth ? i + 1 : after[i];
        struct packed_word sum = word_add(q, sums[depth], 1, multiples[i]);
        if (word_weight(sum) == weight && !word_list_add(list, sum))
            return false;
        if (depth + 1 < weight) {
            sums[++depth] = sum;
            next[depth] = after[i];
        }
    }
    return true;
}

bool dual_words_list(struct word_list *list, const struct packed *dual, int weight) {
    return list_sums(list, dual, weight);
}
