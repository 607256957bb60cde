/* Kernels for vectors in fixed point (arith.h). The product of two limbs splits exactly into two
 * neighbouring limbs, and those add up without errors. So an update takes a few operations for each
 * pair of words, where an expansion's errors have to pass through all later words. It needs FMA. */
#include "solver/expansion.h"
#include "solver/simd.h"
#include <stdlib.h>

#ifdef VECTOR
enum { LEAST_EXPONENT = -400, SPARE_BITS = 2, CANCELLED_BITS = 24 };

/* How the exponent of y changes in an update. */
enum change { FALLS, STAYS, RISES };

/* The least exponent that a vector with this top may have. */
INLINE int exponent_above(double top) {
    uint64_t bits;
    memcpy(&bits, &top, sizeof bits);
    return (int)(bits >> 52) - 1021 > LEAST_EXPONENT ? (int)(bits >> 52) - 1021 : LEAST_EXPONENT;
}

INLINE vec absolute(vec v) {
    return VECTOR(andnot)(-(vec){0}, v);
}

INLINE double lane_largest(vec v) {
    double largest = 0;
    for (int lane = 0; lane < WIDTH; lane++)
        largest = v[lane] > largest ? v[lane] : largest;
    return largest;
}

/* A sum that starts from the bias of word t rounds all that is added to it to that word's unit. */
INLINE void list_biases(vec *biases, vec first, int words) {
    UNROLLED for (int t = 0; t < words - 1; t++) {
        biases[t] = first * (1.5 * power_of_two(52 - LIMB_BITS * (t + 1L)));
    }
}

/* Adds the term to such a sum, and returns what has been rounded off. */
INLINE vec add_rounded(vec *sum, vec term) {
    vec before = *sum;
    *sum += term;
    return term - (*sum - before);
}

/* Turns any words into limbs. */
INLINE void split(vec *y, const vec *biases, int words) {
    vec sums[MAX_EXPANSION], carry = {0};
    UNROLLED for (int level = 0; level < words - 1; level++) {
        sums[level] = biases[level];
        UNROLLED for (int t = 0; t < words; t++) {
            y[t] = add_rounded(&sums[level], y[t]);
        }
    }
    UNROLLED for (int t = 0; t < words; t++) {
        carry += y[t];
    }
    UNROLLED for (int level = words - 2; level >= 0; level--) {
        y[level + 1] = add_rounded(&sums[level], carry);
        carry = sums[level] - biases[level];
    }
    y[0] = carry;
}

/* Of the vector at this index, counting those of all blocks. */
INLINE double *block_of(const double *y, int index, int words) {
    return (double *)y + (ptrdiff_t)(index / STEP) * words * LANES;
}

INLINE double fix(double *y, struct fixed_point *form, int least, struct scales scales, int blocks,
                  int words) {
    vec v[MAX_EXPANSION], biases[MAX_EXPANSION], top = {0}, squares = {0};
    for (int i = 0; i < blocks * STEP; i++) {
        vec size = {0};
        load(v, block_of(y, i, words), i % STEP, words);
        UNROLLED for (int t = 0; t < words; t++) {
            size += absolute(v[t]);
        }
        top = VECTOR(max)(top, size * ((const vec *)scales.inverse)[i]);
    }
    form->top = lane_largest(top);
    form->exponent = exponent_above(form->top) > least ? exponent_above(form->top) : least;
    double unit = power_of_two(form->exponent);
    for (int i = 0; i < blocks * STEP; i++) {
        load(v, block_of(y, i, words), i % STEP, words);
        list_biases(biases, unit * ((const vec *)scales.of)[i], words);
        split(v, biases, words);
        store(block_of(y, i, words), i % STEP, v, words);
        squares += v[0] * v[0];
    }
    return lane_total(squares);
}

/* y += a x, from the last word up. If the exponent changes, each old word of y straddles two new
 * ones. */
INLINE void add_limb_products(vec *y, const vec *a, const vec *x, const vec *biases,
                              enum change change, int words) {
    vec carry = change == FALLS ? (vec){0} : y[words - 1];
    UNROLLED for (int i = 0; i < words; i++) {
        carry = VECTOR(fmadd)(a[i], x[words - 1 - i], carry);
    }
    UNROLLED for (int level = words - 2; level >= 0; level--) {
        vec sum = biases[level], rest = {0};
        if (change == STAYS || (change == FALLS && level == 0))
            sum += y[level];
        if (change != STAYS)
            rest = add_rounded(&sum, y[level + (change == FALLS)]);
        UNROLLED for (int i = 0; i <= level; i++) {
            vec next = VECTOR(fmadd)(a[i], x[level - i], sum),
                low = VECTOR(fmadd)(a[i], x[level - i], sum - next);
            if (i == 0 && change == STAYS)
                rest = low;
            else
                rest += low;
            sum = next;
        }
        carry += rest;
        y[level + 1] = add_rounded(&sum, carry);
        carry = sum - biases[level];
    }
    y[0] = carry;
}

INLINE double update(double *y, struct fixed_point *form, const vec *a, const double *x,
                     struct scales scales, int blocks, enum change change, int words) {
    vec u[MAX_EXPANSION], v[MAX_EXPANSION], biases[MAX_EXPANSION], top = {0}, squares = {0};
    double unit = power_of_two(form->exponent);
    for (int b = 0; b < blocks; b++, x += (ptrdiff_t)words * LANES, y += (ptrdiff_t)words * LANES)
        for (int part = 0; part < STEP; part++) {
            load(u, x, part, words);
            load(v, y, part, words);
            list_biases(biases, unit * ((const vec *)scales.of)[b * STEP + part], words);
            add_limb_products(v, a, u, biases, change, words);
            store(y, part, v, words);
            squares = VECTOR(fmadd)(v[0], v[0], squares);
            top = VECTOR(max)(top, absolute(v[0]) * ((const vec *)scales.inverse)[b * STEP + part]);
        }
    form->top = lane_largest(top) + power_of_two(form->exponent - LIMB_BITS);
    return lane_total(squares);
}

typedef double fixer(double *y, struct fixed_point *form, int least, struct scales scales,
                     int blocks);

INLINE double fixed_axpy(double *y, struct fixed_point *form, const double *factor, const double *x,
                         struct fixed_point x_form, struct scales scales, int blocks, fixer *refix,
                         int words) {
    vec a[MAX_EXPANSION], biases[MAX_EXPANSION];
    double size = 0;
    UNROLLED for (int t = 0; t < words; t++) {
        a[t] = factor[(ptrdiff_t)t * LANES] + (vec){0};
        size += fabs(a[t][0]);
    }
    int exponent = exponent_above(form->top + size * power_of_two(x_form.exponent - 1));
    if (abs(exponent - form->exponent) > LIMB_BITS)
        refix(y, form, exponent, scales, blocks);
    enum change change = exponent > form->exponent                ? RISES
                         : exponent < form->exponent - SPARE_BITS ? FALLS
                                                                  : STAYS;
    form->exponent = change == STAYS ? form->exponent : exponent;
    list_biases(biases, power_of_two(form->exponent - x_form.exponent) + (vec){0}, words);
    split(a, biases, words);
    double squares = change == RISES   ? update(y, form, a, x, scales, blocks, RISES, words)
                     : change == FALLS ? update(y, form, a, x, scales, blocks, FALLS, words)
                                       : update(y, form, a, x, scales, blocks, STAYS, words);
    /* The leading words steer the simplex method, so they must keep enough digits. */
    return form->top < power_of_two(form->exponent - CANCELLED_BITS)
               ? refix(y, form, LEAST_EXPONENT, scales, blocks)
               : squares;
}

#define EACH_LENGTH(X) X(3) X(4) X(5) X(6) X(7) X(8) X(10) X(12)

#define DEFINE(words)                                                                              \
    static double refix_##words(double *y, struct fixed_point *form, int least,                    \
                                struct scales scales, int blocks) {                                \
        return fix(y, form, least, scales, blocks, words);                                         \
    }                                                                                              \
    static double fix_##words(double *y, struct fixed_point *form, struct scales scales,           \
                              int blocks) {                                                        \
        return refix_##words(y, form, LEAST_EXPONENT, scales, blocks);                             \
    }                                                                                              \
    static double axpy_##words(double *y, struct fixed_point *form, const double *a,               \
                               const double *x, struct fixed_point x_form, struct scales scales,   \
                               int blocks) {                                                       \
        return fixed_axpy(y, form, a, x, x_form, scales, blocks, refix_##words, words);            \
    }
EACH_LENGTH(DEFINE)

#define SELECT(length)                                                                             \
    if (a->words == (length)) {                                                                    \
        a->fix = fix_##length;                                                                     \
        a->fixed_axpy = axpy_##length;                                                             \
        a->bits = LIMB_BITS * (length);                                                            \
    }

void KERNELS(fixed_point_kernels)(struct arith *a) {
    EACH_LENGTH(SELECT)
}
#endif
