#include "solver/arith.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>

_Static_assert(GMP_NUMB_BITS == 64, "the conversions assume 64-bit limbs");
enum { DIGITS = 53 };

void shift_rounded(mpz_ptr z, long shift) {
    if (shift >= 0) {
        mpz_mul_2exp(z, z, (mp_bitcnt_t)shift);
        return;
    }
    mpz_fdiv_q_2exp(z, z, (mp_bitcnt_t)(-shift - 1));
    mpz_add_ui(z, z, 1);
    mpz_fdiv_q_2exp(z, z, 1);
}

/* The 64 bits that start `offset` bits, from 0 to 63, into `high` and run on into `low`. */
static uint64_t window(uint64_t high, uint64_t low, int offset) {
    return high << offset | low >> 1 >> (63 - offset);
}

/* Free of branches on the sign and the length, which in a Krawtchouk row are anybody's guess. */
static void expansion_set(const struct arith *a, double *v, int i, mpz_srcptr z, long exponent) {
    if (mpz_sgn(z) == 0) {
        arith_zero(a, v, i);
        return;
    }
    long next = (long)mpz_size(z) - 1;
    uint64_t high = mpz_getlimbn(z, next--), low = mpz_getlimbn(z, next--);
    int offset = __builtin_clzll(high);
    double sign = 1 - 2 * (mpz_sgn(z) < 0);
    exponent += bit_length(z);
    v += arith_index(a, i);
    for (ptrdiff_t t = 0; t < a->words; t++) {
        exponent -= DIGITS;
        int64_t digits = (int64_t)(window(high, low, offset) >> (64 - DIGITS));
        v[t * LANES] = sign * (double)digits * power_of_two(exponent);
        offset += DIGITS;
        bool spent = offset >= 64;
        uint64_t fresh = mpz_getlimbn(z, next);
        high = spent ? low : high;
        low = spent ? fresh : low;
        next -= spent;
        offset %= 64;
    }
}

static void expansion_get(const struct arith *a, mpz_ptr z, const double *v, int i, long exponent) {
    enum { GUARD = 8 };
    mpz_t word;
    mpz_init(word);
    mpz_set_ui(z, 0);
    v += arith_index(a, i);
    for (ptrdiff_t t = 0; t < a->words; t++) {
        if (v[t * LANES] == 0 || !isfinite(v[t * LANES]))
            continue;
        int scale;
        mpz_set_si(word, (long)(frexp(v[t * LANES], &scale) * 0x1p53));
        shift_rounded(word, scale - DIGITS + exponent + GUARD);
        mpz_add(z, z, word);
    }
    shift_rounded(z, -GUARD);
    mpz_clear(word);
}

struct arith arith_expansion(int words) {
    return (struct arith){.bits = 52 * words,
                          .words = words,
                          .leading = words,
                          .set = expansion_set,
                          .get = expansion_get};
}

double *arith_new(const struct arith *a, int count) {
    size_t bytes = arith_size(a, count ? count : 1) * sizeof(double);
    double *v = aligned_alloc(LANES * sizeof(double), bytes);
    return v ? memset(v, 0, bytes) : NULL;
}

void arith_set_double(const struct arith *a, double *v, int i, double value) {
    if (a->leading == a->words) {
        arith_zero(a, v, i);
        v[arith_index(a, i)] = value;
        return;
    }
    int scale;
    mpz_t z;
    mpz_init_set_d(z, frexp(value, &scale) * 0x1p53);
    a->set(a, v, i, z, scale - DIGITS);
    mpz_clear(z);
}

void arith_subtract(const struct arith *a, double *y, const double *x, int blocks) {
    BLOCK(minus);
    arith_set_double(a, minus, 0, -1);
    a->axpy(a, y, minus, 0, x, blocks);
}

void arith_negated_inverse(const struct arith *a, double *v, int i) {
    int scale;
    frexp(arith_value(a, v, i), &scale);
    long bits = a->bits + 24;
    mpz_t z, one;
    mpz_inits(z, one, NULL);
    a->get(a, z, v, i, bits - scale);
    if (mpz_sgn(z)) {
        mpz_setbit(one, (mp_bitcnt_t)(2 * bits));
        mpz_tdiv_q(z, one, z);
        mpz_neg(z, z);
    }
    a->set(a, v, i, z, -bits - scale);
    mpz_clears(z, one, NULL);
}
