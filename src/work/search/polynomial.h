/* Polynomials over an alphabet. */
#pragma once
#include "codes/packed.h"

enum { MOST_FACTORS = CODE_MAX_LENGTH, MOST_DEGREE = 384 };

struct polynomial {
    int degree; /* -1 for 0 */
    unsigned char at[MOST_DEGREE + 1];
};

/* Of a unit. */
static inline int constant_order(int q, int constant) {
    return constant == 1 ? 1 : q - 1;
}

/* x^m - constant */
struct polynomial polynomial_binomial(int q, int m, int constant);
struct polynomial polynomial_product(const struct polynomial *a, const struct polynomial *b, int q);
/* Leaves the remainder in a, and the quotient in `quotient` if that is not NULL. */
void polynomial_divide(struct polynomial *quotient, struct polynomial *a,
                       const struct polynomial *b, int q);
/* The irreducible factors of x^m - constant, with repetitions. Returns their number. */
int polynomial_factorise(struct polynomial *factors, int q, int m, int constant);
