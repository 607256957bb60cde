/* Short vectors as indices into tables: in base q, with the first entry lowest. */
#pragma once
#include "code/packed.h"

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

/* The matrix with these columns. Its rows may be dependent. */
static inline void space_to_matrix(struct packed *code, struct cell shape, const int *columns) {
    code->q = shape.q;
    code->n = shape.n;
    code->k = shape.k;
    for (int r = 0, unit = 1; r < shape.k; r++, unit *= shape.q) {
        code->rows[r] = (struct packed_word){0};
        for (int c = 0; c < shape.n; c++)
            word_set(&code->rows[r], c, columns[c] / unit % shape.q);
    }
}
