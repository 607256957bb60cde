#include "model/krawtchouk.h"

#include <stdlib.h>

mpz_t *integers_new(int count) {
    mpz_t *integers = malloc(((size_t)count + 1) * sizeof *integers);
    for (int i = 0; integers && i < count; i++)
        mpz_init(integers[i]);
    return integers;
}

void integers_free(mpz_t *integers, int count) {
    for (int i = 0; integers && i < count; i++)
        mpz_clear(integers[i]);
    free(integers);
}

void krawtchouk_clear(struct krawtchouk *table) {
    integers_free(table->values, (table->n + 1) * (table->n + 1));
    *table = (struct krawtchouk){0};
}

bool krawtchouk_fill(struct krawtchouk *table, int q, int n) {
    if (table->values && table->q == q && table->n == n)
        return true;
    krawtchouk_clear(table);
    mpz_t *above = NULL, *row = integers_new((n + 1) * (n + 1));
    if (!row)
        return false;
    *table = (struct krawtchouk){q, n, row};
    for (int w = 0; w <= n; w++)
        mpz_set_ui(row[w], 1);
    for (int j = 1; j <= n; j++) {
        above = row;
        row += n + 1;
        /* K_j(0) = (q-1)^j C(n,j) */
        mpz_mul_ui(row[0], above[0], (unsigned long)(q - 1) * (unsigned long)(n - j + 1));
        mpz_divexact_ui(row[0], row[0], (unsigned long)j);
        /* K_j(w) = K_j(w-1) - K_(j-1)(w-1) - (q-1) K_(j-1)(w) */
        for (int w = 1; w <= n; w++) {
            mpz_sub(row[w], row[w - 1], above[w - 1]);
            mpz_submul_ui(row[w], above[w], (unsigned long)(q - 1));
        }
    }
    return true;
}

void krawtchouk_transform(mpz_t *out, const struct krawtchouk *table, mpz_t *in) {
    for (int j = 0; j <= table->n; j++) {
        mpz_set_ui(out[j], 0);
        for (int w = 0; w <= table->n; w++)
            mpz_addmul(out[j], krawtchouk(table, j, w), in[w]);
    }
}
