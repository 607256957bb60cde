/* Exact values K_j(w) of the q-ary Krawtchouk polynomials of length n. */
#pragma once
#include <gmp.h>
#include <stdbool.h>
#include <stddef.h>

/* All zero is an empty table. */
struct krawtchouk {
    int q, n;
    mpz_t *values;
};

/* Does nothing if the table already holds (q, n). False if memory runs out. */
bool krawtchouk_fill(struct krawtchouk *table, int q, int n);
void krawtchouk_clear(struct krawtchouk *table);

static inline mpz_srcptr krawtchouk(const struct krawtchouk *table, int j, int w) {
    return table->values[(size_t)j * (size_t)(table->n + 1) + (size_t)w];
}

/* out[j] = sum_w K_j(w) in[w] for 0 <= j <= n: the MacWilliams transform, not yet divided. */
void krawtchouk_transform(mpz_t *out, const struct krawtchouk *table, mpz_t *in);

/* An array of zeros, or NULL. */
mpz_t *integers_new(int count);
void integers_free(mpz_t *integers, int count);
