#include "work/search/polynomial.h"

void polynomial_divide(struct polynomial *quotient, struct polynomial *a,
                       const struct polynomial *b, int q) {
    const struct alphabet *f = alphabet(q);
    if (quotient)
        *quotient = (struct polynomial){.degree = a->degree - b->degree};
    for (int shift = a->degree - b->degree; shift >= 0; shift--) {
        int factor = f->product[a->at[shift + b->degree]][f->inverse[b->at[b->degree]]];
        const unsigned char *times = f->product[f->negative[factor]];
        for (int i = 0; factor && i <= b->degree; i++)
            a->at[shift + i] = f->sum[a->at[shift + i]][times[b->at[i]]];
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
    struct polynomial p = {.degree = m, .at = {alphabet(q)->negative[constant]}};
    p.at[m] = 1;
    return p;
}

/* By Berlekamp's method: the sums over the cyclotomic cosets tell the factors apart. */
int polynomial_factorise(struct polynomial *factors, int q, int m, int constant) {
    int core = m, count = 1;
    /* x^pm - c is the p-th power of x^m - c', and for these fields c' is the conjugate of c. */
    for (; core % alphabet(q)->characteristic == 0; core /= alphabet(q)->characteristic)
        constant = alphabet(q)->conjugate[constant];
    int order = core * constant_order(q, constant);
    const int powers[3] = {1, constant, alphabet(q)->product[constant][constant]};
    bool seen[3 * MOST_DEGREE] = {0};
    factors[0] = polynomial_binomial(q, core, constant);
    for (int start = 1; start < order; start++) {
        struct polynomial sum = {.degree = core - 1};
        if (seen[start])
            continue;
        for (int i = start; !seen[i]; i = i * q % order) {
            seen[i] = true;
            sum.at[i % core] = alphabet(q)->sum[sum.at[i % core]][powers[i / core]];
        }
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
            product.at[i + j] =
                (unsigned char)field_add_product(q, product.at[i + j], a->at[i], b->at[j]);
    return product;
}
