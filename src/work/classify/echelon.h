/* A parent in reduced echelon form, and lists of words. */
#pragma once
#include "codes/packed.h"

struct echelon {
    struct packed code;
    bitset pivots, repeats; /* the latter are the columns that equal the one before */
};

/* Sets the rest from the code. */
static inline void echelon_read(struct echelon *p) {
    p->pivots = 0;
    p->repeats = bits_below(p->code.n) & ~(bitset)1;
    for (const struct packed_word *row = p->code.rows; row < p->code.rows + p->code.k; row++) {
        p->pivots |= word_support(*row) & -word_support(*row);
        p->repeats &= ~((row->low ^ row->low << 1) | (row->high ^ row->high << 1));
    }
}

/* The places of the equal columns that start at the first of these places. */
static inline bitset echelon_run(const struct echelon *p, bitset places) {
    bitset first = places & -places, joined = p->repeats | first;
    return joined & ~(joined + first);
}

/* All zero is an empty list. */
struct word_list {
    struct packed_word *of;
    int count, capacity;
};

static inline bool word_list_add(struct word_list *list, struct packed_word word) {
    if (list->count == list->capacity && !GROW(list->of, list->capacity, list->count + 1))
        return false;
    list->of[list->count++] = word;
    return true;
}

/* The lexicographic order of the digits. */
static inline int word_compare(struct packed_word a, struct packed_word b) {
    bitset differ = (a.low ^ b.low) | (a.high ^ b.high);
    return differ ? word_at(a, bits_first(differ)) - word_at(b, bits_first(differ)) : 0;
}
