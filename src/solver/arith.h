/* Vectors of multi-precision floating-point numbers.
 *
 * A number is `words` 8-byte words. Eight numbers form a block, stored word by word, so that a
 * vector instruction handles one word of each. All-zero bytes are the number zero. */
#pragma once
#include <gmp.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

enum { LANES = 8, MAX_EXPANSION = 12, MAX_WORDS = 44 };

/* A vector in fixed point. With s the scale of its position, word t of a number is a multiple of s
 * 2^(exponent - LIMB_BITS (t + 1)), except for the last word. It is still a sum of doubles. */
enum { LIMB_BITS = 49 };
struct fixed_point {
    int exponent;
    double
        top; /* no number is above this multiple of its scale, and it is below 2^(exponent - 1) */
};

/* Powers of two, by position, as plain doubles. */
struct scales {
    double *of, *inverse;
};

struct arith {
    int bits, words;
    int leading; /* the sum of this many words, as doubles, approximates the number */
    /* y += a[i] x, over `blocks` blocks. Returns about the squared length of the new y. */
    double (*axpy)(const struct arith *, double *y, const double *a, int i, const double *x,
                   int blocks);
    /* NULL unless it has kernels for fixed point. `fix` puts any y into that form, and `fixed_axpy`
     * is axpy for two such vectors, with a as one number. Both return about the squared length of
     * y. */
    double (*fix)(double *y, struct fixed_point *, struct scales, int blocks);
    double (*fixed_axpy)(double *y, struct fixed_point *, const double *a, const double *x,
                         struct fixed_point, struct scales, int blocks);
    /* out[0] = x . y, where `out` is one block. */
    void (*dot)(const struct arith *, double *out, const double *x, const double *y, int blocks);
    /* About the sum of max(g up_i, g down_i)^2 with g = sign x_i. `up` and `down` are plain
     * doubles. */
    double (*reach)(const struct arith *, const double *x, int sign, const double *up,
                    const double *down, int blocks);
    /* v[i] = z 2^exponent */
    void (*set)(const struct arith *, double *v, int i, mpz_srcptr z, long exponent);
    /* z = v[i] 2^exponent, rounded to an integer */
    void (*get)(const struct arith *, mpz_ptr z, const double *v, int i, long exponent);
};

static inline int arith_blocks(int count) {
    return (count + LANES - 1) / LANES;
}

static inline size_t arith_size(const struct arith *a, int count) {
    return (size_t)arith_blocks(count) * LANES * (size_t)a->words;
}

static inline size_t arith_index(const struct arith *a, int i) {
    return (size_t)(i & -LANES) * (size_t)a->words + (size_t)(i & (LANES - 1));
}

static inline double arith_value(const struct arith *a, const double *v, int i) {
    v += arith_index(a, i);
    double sum = v[0];
    for (ptrdiff_t t = 1; t < a->leading; t++)
        sum += v[t * LANES];
    return sum;
}

static inline void arith_copy(const struct arith *a, double *to, int i, const double *from, int j) {
    to += arith_index(a, i);
    from += arith_index(a, j);
    for (ptrdiff_t t = 0; t < a->words; t++)
        memcpy(&to[t * LANES], &from[t * LANES], sizeof *to);
}

static inline void arith_zero(const struct arith *a, double *v, int i) {
    v += arith_index(a, i);
    for (ptrdiff_t t = 0; t < a->words; t++)
        v[t * LANES] = 0;
}

/* Declares one block of any precision. */
#define BLOCK(name) _Alignas(64) double(name)[MAX_WORDS * LANES]

/* Of a nonzero integer: mpz_sizeinbase(z, 2), without the call. */
static inline long bit_length(mpz_srcptr z) {
    long limbs = (long)mpz_size(z);
    return 64 * limbs - __builtin_clzll(mpz_getlimbn(z, limbs - 1));
}

/* 2^exponent, flushed to zero below the normal range. */
static inline double power_of_two(long exponent) {
    if (exponent < -1022 || exponent > 1023)
        return exponent < 0 ? 0 : INFINITY;
    uint64_t bits = (uint64_t)(exponent + 1023) << 52;
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* A vector of zeros, to be released with free, or NULL. */
double *arith_new(const struct arith *a, int count);
void arith_set_double(const struct arith *a, double *v, int i, double value);
/* y -= x, over `blocks` blocks */
void arith_subtract(const struct arith *a, double *y, const double *x, int blocks);
/* v[i] = -1 / v[i] */
void arith_negated_inverse(const struct arith *a, double *v, int i);

/* Sums of this many doubles, without their kernels (expansion.h). */
struct arith arith_expansion(int words);
/* z = z 2^shift, rounded to nearest */
void shift_rounded(mpz_ptr z, long shift);
