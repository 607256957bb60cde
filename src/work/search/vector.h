/* Columns of up to 32 entries, and linear maps on them. */
#pragma once
#include "codes/packed.h"

enum { VECTOR_MOST = 32 };

/* The low half has the low bits of the digits, and the high half their high bits. */
typedef uint64_t vector;

static inline int vector_at(vector v, int place) {
    return (int)(v >> place & 1) + 2 * (int)(v >> (VECTOR_MOST + place) & 1);
}

/* The vector with one entry. */
static inline vector column_entry(int place, int value) {
    return ((vector)(value & 1) | (vector)(value >> 1) << VECTOR_MOST) << place;
}

static inline vector vector_scale(int q, vector v, int factor) {
    uint32_t low = (uint32_t)v, high = (uint32_t)(v >> VECTOR_MOST);
    SLICED_SCALE(q, low, high, factor);
    return low | (vector)high << VECTOR_MOST;
}

static inline vector column_add(int q, vector a, vector b) {
    if (q != 3)
        return a ^ b;
    vector crossed = a | vector_scale(3, b, 2);
    return vector_scale(3, a | b, 2) ^ crossed ^ vector_scale(3, crossed, 2);
}

/* a + factor b */
static inline vector vector_add_times(int q, vector a, int factor, vector b) {
    return column_add(q, a, factor == 1 ? b : vector_scale(q, b, factor));
}

/* The multiple whose first entry is 1. */
static inline vector vector_point(int q, vector v) {
    int first = q > 2 && v ? vector_at(v, __builtin_ctz((uint32_t)(v | v >> VECTOR_MOST))) : 1;
    return first == 1 ? v : vector_scale(q, v, alphabet(q)->inverse[first]);
}

/* The images of the unit vectors. */
struct map {
    vector of[VECTOR_MOST];
};

static inline vector map_apply(int q, const struct map *map, vector v) {
    vector image = 0;
    for (; v; v &= v - 1) {
        int bit = __builtin_ctzll(v);
        image = vector_add_times(q, image, 1 + bit / VECTOR_MOST, map->of[bit % VECTOR_MOST]);
    }
    return image;
}

/* The matrix with these columns. Its rows may be dependent. */
static inline void vectors_to_matrix(struct packed *code, struct cell shape,
                                     const vector *columns) {
    code->q = shape.q;
    code->n = shape.n;
    code->k = shape.k;
    for (int r = 0; r < shape.k; r++) {
        code->rows[r] = (struct packed_word){0};
        for (int c = 0; c < shape.n; c++)
            word_set(&code->rows[r], c, vector_at(columns[c], r));
    }
}
