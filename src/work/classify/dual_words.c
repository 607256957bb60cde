/* The dual is that of packed_dual, in which a sum of j rows weighs at least j. */
#include "work/classify/dual_words.h"

#include <stdlib.h>

struct listing {
    struct word_list *list;
    struct packed_word multiples[3 * CODE_MAX_LENGTH];
    int q, count;
    int weight;   /* that is listed */
    bool or_less; /* a lighter word replaces the list */
};

static bool take(struct listing *l, struct packed_word word) {
    if (word_weight(word) < l->weight && l->or_less) {
        l->weight = word_weight(word);
        l->list->count = 0;
    }
    return word_weight(word) < l->weight || word_list_add(l->list, word);
}

/* Adds rows to a sum of `terms`, from multiple number `first` on. */
// NOLINTNEXTLINE(misc-no-recursion)
static bool add_rows(struct listing *l, struct packed_word start, int first, int terms) {
    int units = l->q - 1;
    for (int i = first; i < l->count; i++) {
        const struct packed_word *m = &l->multiples[i];
        if (bits_count((start.low ^ m->low) | (start.high ^ m->high)) <= l->weight &&
            (terms || i % units == 0) &&
            !take(l, word_add(l->q, start, alphabet(l->q)->negative[1], *m)))
            return false;
    }
    for (int row = first; terms + 2 <= l->weight && row + units < l->count; row += units)
        for (int i = row; i < row + (terms ? units : 1); i++)
            if (!add_rows(l, word_add(l->q, start, 1, l->multiples[i]), row + units, terms + 1))
                return false;
    return true;
}

static bool list_words(struct word_list *list, const struct packed *dual, int *weight,
                       bool or_less) {
    struct listing l;
    l.list = list;
    l.q = dual->q;
    l.count = list->count = 0;
    l.weight = *weight;
    l.or_less = or_less;
    for (int r = 0; r < dual->k; r++)
        for (int factor = 1; factor < dual->q; factor++)
            l.multiples[l.count++] = word_scale(dual->q, dual->rows[r], factor);
    bool ok = add_rows(&l, (struct packed_word){0}, 0, 0);
    *weight = l.weight;
    return ok;
}

bool dual_words_lightest(struct light_duals *d, const struct packed *code) {
    if (d->w)
        return true;
    packed_dual(&d->dual, code);
    d->w = code->k + 1;
    d->has_next = false;
    return list_words(&d->lightest, &d->dual, &d->w, true);
}

bool dual_words_next(struct light_duals *d) {
    return d->has_next || (d->has_next = list_words(&d->next, &d->dual, &(int){d->w + 1}, false));
}

void dual_words_clear(struct light_duals *d) {
    free(d->lightest.of);
    free(d->next.of);
}
