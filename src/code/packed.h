/* Codes of up to 128 places, with each word packed into bits. */
#pragma once
#include "code/matrix.h"
#include "trusted/model/model.h"

#include <stdint.h>

__extension__ typedef unsigned __int128 bitset;

/* The places that are not 0, and among them those that are 2. */
struct packed_word {
    bitset support, twos;
};

struct packed {
    int q, n, k;
    struct packed_word rows[CODE_MAX_LENGTH];
};

static inline bitset bits_below(int n) {
    return n >= 128 ? ~(bitset)0 : ((bitset)1 << n) - 1;
}

static inline int bits_count(bitset x) {
    return __builtin_popcountll((uint64_t)x) + __builtin_popcountll((uint64_t)(x >> 64));
}

/* Of a set that is not empty. */
static inline int bits_first(bitset x) {
    return (uint64_t)x ? __builtin_ctzll((uint64_t)x) : 64 + __builtin_ctzll((uint64_t)(x >> 64));
}

static inline int word_at(struct packed_word w, int place) {
    return (int)(w.support >> place & 1) + (int)(w.twos >> place & 1);
}

/* The place must be 0 so far. */
static inline void word_set(struct packed_word *w, int place, int value) {
    w->support |= (bitset)(value != 0) << place;
    w->twos |= (bitset)(value == 2) << place;
}

/* a + factor b */
static inline struct packed_word word_add(int q, struct packed_word a, int factor,
                                          struct packed_word b) {
    if (q == 2)
        return (struct packed_word){a.support ^ (b.support & -(bitset)factor), 0};
    if (!factor)
        return a;
    b.twos ^= factor == 2 ? b.support : 0;
    bitset both = a.support & b.support, same = both & ~(a.twos ^ b.twos);
    return (struct packed_word){(a.support ^ b.support) | same,
                                ((a.twos | b.twos) & ~both) | (same & ~a.twos)};
}

static inline int word_dot(int q, struct packed_word a, struct packed_word b) {
    bitset both = a.support & b.support;
    return q == 2 ? bits_count(both) & 1
                  : (bits_count(both) + bits_count(both & (a.twos ^ b.twos))) % 3;
}

void packed_copy(struct packed *to, const struct packed *from);
void packed_from_matrix(struct packed *code, const struct matrix *matrix);
/* Gaussian elimination on the allowed columns, from left to right. Returns the pivots' columns: in
 * the i-th of them, row i is 1 and the others are 0. */
bitset packed_eliminate(struct packed *code, bitset allowed);
/* Drops dependent rows. */
void packed_reduce(struct packed *code);
/* The dimension of the intersection with the dual. The rows must be independent. */
int packed_hull(const struct packed *code);
void packed_dual(struct packed *dual, const struct packed *code);
/* Removes a column. Puncturing may leave dependent rows. */
void packed_puncture(struct packed *code, int place);
void packed_shorten(struct packed *code, int place);
