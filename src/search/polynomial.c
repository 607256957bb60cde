#include "search/polynomial.h"

/* Each unit is its own inverse. */
void polynomial_divide(struct polynomial *quotient, struct polynomial *a,
                       const struct polynomial *b, int q) {
    if (quotient)
        *quotient = (struct polynomial){.degree = a->degree - b->degree};
    for (int shift = a->degree - b->degree; shift >= 0; shift--) {
        int factor = a->at[shift + b->degree] * b->at[b->degree] % q;
        for (int i = 0; factor && i <= b->degree; i++)
            a->at[shift + i] =
                (unsigned char)(q == 2 ? a->at[shift + i] ^ b->at[i]
                                       : (a->at[shift + i] + 2 * factor * b->at[i]) % 3);
        if (quotient)
            quotient->at[shift] = (unsigned char)factor;
    }
    while (a->degree >= 0 && !a->at[a->degree])
        a->degree--;
}

static struct polynomial common_divisor(struct polynomial a, struct polynomial b, int q) {
    while (a.degree >= 0) {
        polynomial_divide(NULL, &b, &a, q);
        struct polynomial rest = b;
        b = a;
        a = rest;
    }
    return b;
}

struct polynomial polynomial_binomial(int q, int m, int constant) {
    struct polynomial p = {.degree = m, .at = {(unsigned char)(q - constant)}};
    p.at[m] = 1;
    return p;
}

/* By Berlekamp's method: the sums over the cyclotomic cosets tell the factors apart. */
int polynomial_factorise(struct polynomial *factors, int q, int m, int constant) {
    int core = m, count = 1;
    while (core % q == 0)
        core /= q;
    int order = core * constant;
    bool seen[2 * CODE_MAX_LENGTH] = {0};
    factors[0] = polynomial_binomial(q, core, constant);
    for (int start = 1; start < order; start++) {
        struct polynomial sum = {.degree = order - 1};
        if (seen[start])
            continue;
        for (int i = start; !seen[i]; i = i * q % order)
            sum.at[i] = seen[i] = true;
        for (int f = 0; f < count; f++)
            for (int value = 0; value < q; value++) {
                struct polynomial rest = sum;
                rest.at[0] = (unsigned char)value;
                polynomial_divide(NULL, &rest, &factors[f], q);
                struct polynomial part = common_divisor(rest, factors[f], q);
                if (part.degree > 0 && part.degree < factors[f].degree) {
                    polynomial_divide(&factors[count++], &factors[f], &part, q);
                    factors[f] = part;
                }
            }
    }
    for (int i = count; i < count * (m / core); i++)
        factors[i] = factors[i - count];
    return count * (m / core);
}

struct polynomial polynomial_product(const struct polynomial *a, const struct polynomial *b,
                                     int q) {
    struct polynomial product = {.degree = a->degree + b->degree};
    for (int i = 0; i <= a->degree; i++)
        for (int j = 0; j <= b->degree; j++)
            product.at[i + j] = (unsigned char)((product.at[i + j] + a->at[i] * b->at[j]) % q);
    return product;
}
