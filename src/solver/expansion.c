/* Kernels for numbers that are unevaluated sums of 1 to 12 doubles, built from error-free
 * transformations.  The compiler
 * must not contract or reassociate its floating-point expressions. */
#include "solver/expansion.h"

#include "solver/simd.h"

INLINE vec two_sum(vec a, vec b, vec *error) {
    vec sum = a + b;
#ifdef KERNELS_AVX512
    enum { SMALLER_MAGNITUDE = 6, LARGER_MAGNITUDE = 7 };
    *error =
        _mm512_range_pd(a, b, SMALLER_MAGNITUDE) - (sum - _mm512_range_pd(a, b, LARGER_MAGNITUDE));
#else
    vec part = sum - a;
    *error = (a - (sum - part)) + (b - part);
#endif
    return sum;
}

#ifdef VECTOR
INLINE vec multiply_add(vec a, vec b, vec c) {
    return VECTOR(fmadd)(a, b, c);
}

INLINE vec two_product(vec a, vec b, vec *error) {
    vec product = a * b;
    *error = VECTOR(fmsub)(a, b, product);
    return product;
}

INLINE vec larger(vec a, vec b) {
    return VECTOR(max)(a, b);
}
#else
INLINE vec multiply_add(vec a, vec b, vec c) {
    return a * b + c;
}

INLINE vec larger(vec a, vec b) {
    return (vec){a[0] > b[0] ? a[0] : b[0], a[1] > b[1] ? a[1] : b[1]};
}

INLINE vec high_half(vec a) {
    vec scaled = a * (0x1p27 + 1);
    return scaled - (scaled - a);
}

/* Dekker's product. */
INLINE vec two_product(vec a, vec b, vec *error) {
    vec product = a * b, a1 = high_half(a), a2 = a - a1, b1 = high_half(b), b2 = b - b1;
    *error = ((a1 * b1 - product) + a1 * b2 + a2 * b1) + a2 * b2;
    return product;
}
#endif

/* Adds a term of the size of word `level` to y. Each rounding error moves one word down. */
INLINE void accumulate(vec *y, vec term, int level, int words) {
    UNROLLED for (int t = level; t < words - 1; t++) {
        y[t] = two_sum(y[t], term, &term);
    }
    y[words - 1] += term;
}

/* Moves weight up to the leading words. One pass keeps the error relative to the operands. It needs
 * the full two_sum: after cancellation a word may be larger than the one before it, and the short
 * form would then lose as much as three words can hold, however many there are. */
INLINE void renormalise(vec *y, int words) {
    UNROLLED for (int t = words - 1; t > 0; t--) {
        y[t - 1] = two_sum(y[t - 1], y[t], &y[t]);
    }
}

/* y += a x, without the products below the last word. */
INLINE void add_product(vec *y, const vec *a, const vec *x, int words) {
    UNROLLED for (int i = 0; i < words; i++) {
        y[words - 1] = multiply_add(a[i], x[words - 1 - i], y[words - 1]);
    }
    UNROLLED for (int level = words - 2; level >= 0; level--) {
        UNROLLED for (int i = 0; i <= level; i++) {
            vec error, product = two_product(a[i], x[level - i], &error);
            accumulate(y, error, level + 1, words);
            accumulate(y, product, level, words);
        }
    }
    renormalise(y, words);
}

INLINE double axpy(double *y, const double *factor, const double *x, int blocks, int words) {
    vec a[MAX_EXPANSION], u[MAX_EXPANSION], v[MAX_EXPANSION], squares = {0};
    UNROLLED for (int t = 0; t < words; t++) {
        a[t] = factor[(ptrdiff_t)t * LANES] + (vec){0};
    }
    ptrdiff_t stride = (ptrdiff_t)words * LANES;
    for (int b = 0; b < blocks; b++, x += stride, y += stride)
        for (int part = 0; part < STEP; part++) {
            load(u, x, part, words);
            load(v, y, part, words);
            add_product(v, a, u, words);
            store(y, part, v, words);
            squares = multiply_add(v[0], v[0], squares);
        }
    return lane_total(squares);
}

INLINE void dot(double *out, const double *x, const double *y, int blocks, int words) {
    vec sum[MAX_EXPANSION] = {{0}}, total[MAX_EXPANSION] = {{0}};
    vec u[MAX_EXPANSION], v[MAX_EXPANSION];
    ptrdiff_t stride = (ptrdiff_t)words * LANES;
    for (int b = 0; b < blocks; b++, x += stride, y += stride)
        for (int part = 0; part < STEP; part++) {
            load(u, x, part, words);
            load(v, y, part, words);
            add_product(sum, u, v, words);
        }
    UNROLLED for (int lane = 0; lane < WIDTH; lane++) {
        UNROLLED for (int t = 0; t < words; t++) {
            accumulate(total, sum[t][lane] + (vec){0}, t, words);
        }
    }
    UNROLLED for (int pass = 1; pass < words; pass++) {
        renormalise(total, words);
    }
    UNROLLED for (int t = 0; t < words; t++) {
        out[(ptrdiff_t)t * LANES] = total[t][0];
    }
}

static double reach(const struct arith *arith, const double *x, int sign, const double *up,
                    const double *down, int blocks) {
    vec squares = {0};
    ptrdiff_t stride = (ptrdiff_t)arith->words * LANES;
    for (ptrdiff_t b = 0; b < blocks; b++, x += stride)
        for (int part = 0; part < STEP; part++) {
            vec lead = ((const vec *)x)[part] * (double)sign;
            vec term = larger(lead * ((const vec *)up)[b * STEP + part],
                              lead * ((const vec *)down)[b * STEP + part]);
            squares += term * term;
        }
    return lane_total(squares);
}

#define EACH_LENGTH(X) X(1) X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(10) X(12)

#define DEFINE(words)                                                                              \
    static double axpy_##words(const struct arith *arith, double *y, const double *a, int i,       \
                               const double *x, int blocks) {                                      \
        return axpy(y, a + arith_index(arith, i), x, blocks, words);                               \
    }                                                                                              \
    static void dot_##words(const struct arith *arith, double *out, const double *x,               \
                            const double *y, int blocks) {                                         \
        (void)arith;                                                                               \
        dot(out, x, y, blocks, words);                                                             \
    }
EACH_LENGTH(DEFINE)

#define SELECT(length)                                                                             \
    if (a->words == (length)) {                                                                    \
        a->axpy = axpy_##length;                                                                   \
        a->dot = dot_##length;                                                                     \
    }

void KERNELS(expansion_kernels)(struct arith *a) {
    a->reach = reach;
    EACH_LENGTH(SELECT)
}
