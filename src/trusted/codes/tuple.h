/* Vectors of up to 128 entries over an alphabet. */
#pragma once
#include "trusted/lp/alphabet.h"

#include <stdint.h>

__extension__ typedef unsigned __int128 places;

/* The digit at a place is its bit of `low` plus twice its bit of `high`. */
struct tuple {
    places low, high;
};

static inline int places_count(places set) {
    return __builtin_popcountll((uint64_t)set) +
           (set >> 64 ? __builtin_popcountll((uint64_t)(set >> 64)) : 0);
}

static inline int tuple_weight(struct tuple v) {
    return places_count(v.low | v.high);
}

static inline int tuple_entry(struct tuple v, int place) {
    return (int)(v.low >> place & 1) + 2 * (int)(v.high >> place & 1);
}

/* The entry must be 0 so far. */
static inline void tuple_set(struct tuple *v, int place, int digit) {
    v->low |= (places)(digit % 2) << place;
    v->high |= (places)(digit / 2) << place;
}

static inline places tuple_where(struct tuple v, int digit) {
    return (digit % 2 ? v.low : ~v.low) & (digit / 2 ? v.high : ~v.high);
}

/* In characteristic 2, digits add bit by bit. Over F_3, 1 = 1 + 0 = 2 + 2, and 2 = 2 + 0 = 1 + 1.
 */
static inline struct tuple tuple_sum(int q, struct tuple a, struct tuple b) {
    if (q != 3)
        return (struct tuple){a.low ^ b.low, a.high ^ b.high};
    places a_zero = tuple_where(a, 0), b_zero = tuple_where(b, 0);
    return (struct tuple){(a.low & b_zero) | (a_zero & b.low) | (a.high & b.high),
                          (a.high & b_zero) | (a_zero & b.high) | (a.low & b.low)};
}

static inline struct tuple tuple_times(int q, int factor, struct tuple v) {
    if (factor == 1)
        return v;
    struct tuple product = {0};
    for (int digit = 1; digit < q; digit++) {
        int value = alphabet(q)->product[factor][digit];
        product.low |= value % 2 ? tuple_where(v, digit) : 0;
        product.high |= value / 2 ? tuple_where(v, digit) : 0;
    }
    return product;
}

/* The sum of a_i b_i, or with `conjugate` that of a_i conjugate(b_i). */
static inline int tuple_dot(int q, struct tuple a, struct tuple b, bool conjugate) {
    const struct alphabet *f = alphabet(q);
    int sum = 0;
    if (q == 2)
        return __builtin_parityll((uint64_t)(a.low & b.low) ^ (uint64_t)((a.low & b.low) >> 64));
    for (int x = 1; x < q; x++)
        for (int y = 1; y < q; y++) {
            int count = places_count(tuple_where(a, x) & tuple_where(b, y));
            sum = field_add_product(q, sum, q == 3 ? count % 3 : count % 2,
                                    f->product[x][conjugate ? f->conjugate[y] : y]);
        }
    return sum;
}
