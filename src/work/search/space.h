/* Short vectors as indices into tables: in base q, with the first entry lowest. */
#pragma once
#include "work/search/vector.h"

static inline int space_size(int q, int dimension) {
    int size = 1;
    while (dimension-- > 0)
        size *= q;
    return size;
}

static inline int space_index_of_column(const struct packed *code, int place) {
    int index = 0;
    for (int r = code->k - 1; r >= 0; r--)
        index = index * code->q + word_at(code->rows[r], place);
    return index;
}

static inline vector space_vector(int q, int index) {
    vector v = 0;
    for (int place = 0; index; place++, index /= q)
        v |= column_entry(place, index % q);
    return v;
}
