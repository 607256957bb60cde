/* GF(q^m), as the polynomials in x over the alphabet modulo a primitive one. An element is the
 * number whose digits in base q are its coefficients. */
#pragma once
#include "trusted/codes/generator.h"

enum { MOST_FIELD_SIZE = 1 << 22 };

/* All zero is an empty one. */
struct field {
    int q, m, size;
    int order, *power, *log; /* of x */
};

/* `modulus` has the digits of a monic polynomial, the lowest first. LCDLP_FAILED unless x has the
 * order q^m - 1 modulo it, which makes every other element a unit. Call field_clear whatever the
 * status. */
MUST_CHECK int field_init(struct field *field, int q, const char *modulus,
                          struct lcdlp_error *error);
void field_clear(struct field *field);

int field_sum(const struct field *field, int a, int b);

static inline int field_product(const struct field *f, int a, int b) {
    return a && b ? f->power[(f->log[a] + f->log[b]) % f->order] : 0;
}

/* a^0 is 1. A negative exponent needs a unit. */
static inline int field_power(const struct field *f, int a, long exponent) {
    return a ? f->power[(f->log[a] * exponent % f->order + f->order) % f->order] : exponent == 0;
}

/* A word over the alphabet has the product 0 with this row over the field exactly if it has with
 * each of the row's m coordinates. Includes those in `checks`. */
void field_include_checks(struct generator *checks, const struct field *field, const int *row);
