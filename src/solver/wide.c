/* Numbers too long for sums of doubles: an integer mantissa and an exponent, computed with GMP.
 * Word 0 is the value as a double, word 1 the exponent, word 2 the signed number of limbs. */
#include "solver/wide.h"

#include <math.h>

enum { HEADER = 3 };

struct wide {
    mpz_t mantissa; /* read-only, over `limbs` */
    long exponent;
    mp_limb_t limbs[MAX_WORDS];
};

static void unpack(const struct arith *a, struct wide *out, const double *v, int i) {
    v += arith_index(a, i);
    long size = (long)v[(ptrdiff_t)2 * LANES];
    out->exponent = (long)v[LANES];
    out->limbs[0] = 0;
    for (long t = 0; t < (size < 0 ? -size : size); t++)
        memcpy(&out->limbs[t], &v[(HEADER + t) * LANES], sizeof(mp_limb_t));
    mpz_t view = MPZ_ROINIT_N(out->limbs, (int)size);
    *out->mantissa = *view;
}

static void wide_set(const struct arith *a, double *v, int i, mpz_srcptr z, long exponent) {
    arith_zero(a, v, i);
    if (mpz_sgn(z) == 0)
        return;
    v += arith_index(a, i);
    long size = (long)mpz_size(z), room = a->words - HEADER, scale;
    long dropped = size > room ? size - room : 0;
    double fraction = mpz_get_d_2exp(&scale, z);
    v[0] = scalbln(fraction, scale + exponent);
    v[LANES] = (double)(exponent + 64 * dropped);
    v[(ptrdiff_t)2 * LANES] = (double)(mpz_sgn(z) * (size - dropped));
    for (long t = dropped; t < size; t++)
        memcpy(&v[(HEADER + t - dropped) * LANES], &mpz_limbs_read(z)[t], sizeof(mp_limb_t));
}

static void wide_get(const struct arith *a, mpz_ptr z, const double *v, int i, long exponent) {
    struct wide x;
    unpack(a, &x, v, i);
    mpz_set(z, x.mantissa);
    shift_rounded(z, x.exponent + exponent);
}

/* y[i] += f x, through two scratch integers. */
static void add_product(const struct arith *a, double *y, int i, const struct wide *f,
                        const struct wide *x, mpz_ptr product, mpz_ptr sum) {
    if (mpz_sgn(f->mantissa) == 0 || mpz_sgn(x->mantissa) == 0)
        return;
    struct wide old;
    unpack(a, &old, y, i);
    mpz_mul(product, f->mantissa, x->mantissa);
    long exponent = f->exponent + x->exponent;
    if (mpz_sgn(old.mantissa) == 0) {
        mpz_swap(sum, product);
    } else if (old.exponent >= exponent) {
        mpz_mul_2exp(sum, old.mantissa, (mp_bitcnt_t)(old.exponent - exponent));
        mpz_add(sum, sum, product);
    } else {
        mpz_mul_2exp(sum, product, (mp_bitcnt_t)(exponent - old.exponent));
        mpz_add(sum, sum, old.mantissa);
        exponent = old.exponent;
    }
    wide_set(a, y, i, sum, exponent);
}

static double wide_axpy(const struct arith *a, double *y, const double *factor, int i,
                        const double *x, int blocks) {
    struct wide f, term;
    mpz_t product, sum;
    mpz_inits(product, sum, NULL);
    unpack(a, &f, factor, i);
    double squares = 0;
    for (int j = 0; j < blocks * LANES; j++) {
        unpack(a, &term, x, j);
        add_product(a, y, j, &f, &term, product, sum);
        squares += arith_value(a, y, j) * arith_value(a, y, j);
    }
    mpz_clears(product, sum, NULL);
    return squares;
}

static void wide_dot(const struct arith *a, double *out, const double *x, const double *y,
                     int blocks) {
    struct wide left, right;
    mpz_t product, sum;
    mpz_inits(product, sum, NULL);
    arith_zero(a, out, 0);
    for (int j = 0; j < blocks * LANES; j++) {
        unpack(a, &left, x, j);
        unpack(a, &right, y, j);
        add_product(a, out, 0, &left, &right, product, sum);
    }
    mpz_clears(product, sum, NULL);
}

struct arith arith_wide(int limbs) {
    /* One limb more, because the top one may hold a single bit. */
    return (struct arith){.bits = 64 * limbs,
                          .words = HEADER + limbs + 1,
                          .leading = 1,
                          .axpy = wide_axpy,
                          .dot = wide_dot,
                          .set = wide_set,
                          .get = wide_get};
}
