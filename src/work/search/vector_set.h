/* A set of vectors, with a bit for each in the space. */
#pragma once
#include "work/search/space.h"
#include "work/search/vector.h"

#include <stdlib.h>

struct vector_set {
    uint64_t *bits;
    int dimension;
    uint16_t in_base_3[256];
};

/* False if memory runs out. Free `bits`. For q = 3 the dimension is at most 16. */
static inline bool vector_set_init(struct vector_set *set, int q, int dimension) {
    set->dimension = dimension;
    set->in_base_3[0] = 0;
    for (int x = 1; x < 256; x++)
        set->in_base_3[x] = (uint16_t)(3 * set->in_base_3[x / 2] + x % 2);
    return (set->bits = calloc((size_t)space_size(q, dimension) / 64 + 1, sizeof *set->bits));
}

static inline size_t vector_set_index(const struct vector_set *set, int q, vector v) {
    const uint16_t *t = set->in_base_3;
    return q == 2   ? v
           : q == 4 ? (uint32_t)v | v >> VECTOR_MOST << set->dimension
                    : t[v & 255] + 2U * t[v >> 32 & 255] +
                          6561 * (t[v >> 8 & 255] + 2U * t[v >> 40 & 255]);
}

static inline bool vector_set_has(const struct vector_set *set, int q, vector v) {
    size_t index = vector_set_index(set, q, v);
    return set->bits[index / 64] >> index % 64 & 1;
}

/* Adds the vector, or removes it if it is there. */
static inline void vector_set_flip(struct vector_set *set, int q, vector v) {
    size_t index = vector_set_index(set, q, v);
    set->bits[index / 64] ^= UINT64_C(1) << index % 64;
}
