/* Codes to test with, and slow ways to look at them. */
#include "unit.h"

struct matrix random_code(int q, int n, int k) {
    struct matrix g;
    int kind = q == 2 ? random_below(3) : 0;
    CHECK(matrix_init(&g, q, k, n));
    for (int r = 0; r < g.rows; r++) {
        int sum = 0;
        for (int c = 0; c < n; c++)
            sum += matrix_row(&g, r)[c] = kind == 2 && r == 0 ? 1 : random_below(q);
        if (kind == 1)
            matrix_row(&g, r)[0] ^= sum % 2;
    }
    return g;
}

int list_words(unsigned *words, const struct matrix *basis) {
    int size = 1;
    words[0] = 0;
    for (int r = 0; r < basis->rows; r++, size *= 2) {
        unsigned row = 0;
        for (int c = 0; c < basis->columns; c++)
            row = row << 1 | matrix_row(basis, r)[c];
        for (int i = 0; i < size; i++)
            words[size + i] = words[i] ^ row;
    }
    return size;
}

void given_matrix(const struct matrix *g) {
    char text[4000] = "", *end = text;
    for (int i = 0; i < g->rows * g->columns && end < text + sizeof text - 3; i++) {
        *end++ = (char)('0' + g->entries[i]);
        if (i % g->columns == g->columns - 1)
            *end++ = ' ';
    }
    given("q=%d rows %s", g->q, text);
}

int distance_by_listing(const struct matrix *basis) {
    const struct alphabet *field = alphabet(basis->q);
    unsigned char word[MAX_LENGTH] = {0}, digits[MAX_LENGTH + 1] = {0};
    int least = basis->columns + 1;
    for (;;) {
        int r = 0, weight = 0;
        for (bool carry = true; carry && r < basis->rows; r += carry) {
            int next = (digits[r] + 1) % basis->q,
                step = field->sum[next][field->negative[digits[r]]];
            for (int c = 0; c < basis->columns; c++)
                word[c] = field_add_product(basis->q, word[c], step, matrix_row(basis, r)[c]);
            carry = (digits[r] = next) == 0;
        }
        if (r == basis->rows)
            return least;
        for (int c = 0; c < basis->columns; c++)
            weight += word[c] != 0;
        least = min_int(least, weight);
    }
}
