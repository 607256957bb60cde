/* Columns of up to 32 entries, and linear maps on them. */
#pragma once
#include "code/packed.h"

enum { VECTOR_MOST = 32 };

/* The low half has the places that are 1, and the high half those that are 2. */
typedef uint64_t vector;

static inline int vector_at(vector v, int place) {
    return (int)(v >> place & 1) + 2 * (int)(v >> (VECTOR_MOST + place) & 1);
}

/* The vector with one entry. */
static inline vector vector_entry(int place, int value) {
    return (vector)(value != 0) << (place + (value == 2) * VECTOR_MOST);
}

/* For q = 3. */
static inline vector vector_negative(vector v) {
    return v << VECTOR_MOST | v >> VECTOR_MOST;
}

static inline vector vector_add(int q, vector a, vector b) {
    if (q == 2)
        return a ^ b;
    vector crossed = a | vector_negative(b);
    return vector_negative(a | b) ^ crossed ^ vector_negative(crossed);
}

/* a + factor b */
static inline vector vector_add_times(int q, vector a, int factor, vector b) {
    return factor ? vector_add(q, a, factor == 2 ? vector_negative(b) : b) : a;
}

/* The multiple whose first entry is 1. */
static inline vector vector_point(vector v) {
    uint32_t ones = (uint32_t)v, twos = (uint32_t)(v >> VECTOR_MOST), support = ones | twos;
    return support & -support & twos ? vector_negative(v) : v;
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
