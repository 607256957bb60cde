#include "code/packed.h"

#include "base/processor.h"

#include <string.h>

void packed_copy(struct packed *to, const struct packed *from) {
    memcpy(to, from, offsetof(struct packed, rows) + (size_t)from->k * sizeof *from->rows);
}

void packed_from_matrix(struct packed *code, const struct matrix *m) {
    *code = (struct packed){.q = m->q, .n = m->columns, .k = m->rows};
    for (int r = 0; r < m->rows; r++)
        for (int c = 0; c < m->columns; c++)
            word_set(&code->rows[r], c, matrix_row(m, r)[c]);
}

/* packed_eliminate for up to 64 places, without branches, and on rows in fours. */
ALSO_FOR_AVX2 static uint64_t eliminate_short(struct packed *code, uint64_t allowed) {
    uint64_t ones[CODE_MAX_LENGTH], twos[CODE_MAX_LENGTH], pivots = 0;
    int k = code->k, padded = (k + 3) / 4 * 4;
    for (int r = 0; r < k; r++) {
        twos[r] = (uint64_t)code->rows[r].twos;
        ones[r] = (uint64_t)code->rows[r].support ^ twos[r];
    }
    for (int r = k; r < padded; r++)
        ones[r] = twos[r] = 0;
    for (int rank = 0; allowed && rank < k; allowed &= allowed - 1) {
        int c = __builtin_ctzll(allowed), r = rank;
        while (r < k && !((ones[r] | twos[r]) >> c & 1))
            r++;
        if (r == k)
            continue;
        uint64_t one = ones[r] >> c & 1 ? ones[r] : twos[r], two = ones[r] ^ twos[r] ^ one;
        ones[r] = ones[rank];
        twos[r] = twos[rank];
        if (code->q == 2)
            for (r = 0; r < padded; r++)
                ones[r] ^= one & -(ones[r] >> c & 1);
        else
            for (r = 0; r < padded; r++) {
                uint64_t minus = -(ones[r] >> c & 1), plus = -(twos[r] >> c & 1);
                uint64_t a = (two & minus) | (one & plus), b = (one & minus) | (two & plus);
                uint64_t crossed = (ones[r] | b) ^ (twos[r] | a), next = (twos[r] | b) ^ crossed;
                twos[r] = (ones[r] | a) ^ crossed;
                ones[r] = next;
            }
        ones[rank] = one;
        twos[rank++] = two;
        pivots |= UINT64_C(1) << c;
    }
    for (int r = 0; r < k; r++)
        code->rows[r] = (struct packed_word){ones[r] | twos[r], twos[r]};
    return pivots;
}

bitset packed_eliminate(struct packed *code, bitset allowed) {
    struct packed_word *rows = code->rows;
    bitset pivots = 0;
    int q = code->q, k = code->k;
    allowed &= bits_below(code->n);
    if (code->n <= 64)
        return eliminate_short(code, (uint64_t)allowed);
    for (int rank = 0; allowed && rank < k; allowed &= allowed - 1) {
        bitset column = allowed & -allowed;
        int r = rank;
        while (r < k && !(rows[r].support & column))
            r++;
        if (r == k)
            continue;
        struct packed_word pivot = rows[r];
        pivot.twos ^= pivot.twos & column ? pivot.support : 0;
        rows[r] = rows[rank];
        for (r = 0; r < k; r++)
            if (rows[r].support & column)
                rows[r] = word_add(q, rows[r], rows[r].twos & column ? 1 : q - 1, pivot);
        rows[rank++] = pivot;
        pivots |= column;
    }
    return pivots;
}

void packed_reduce(struct packed *code) {
    code->k = bits_count(packed_eliminate(code, ~(bitset)0));
}

ALSO_FOR_AVX2 static int hull_of(const struct packed *code) {
    struct packed gram;
    gram.q = code->q;
    gram.n = gram.k = code->k;
    memset(gram.rows, 0, (size_t)code->k * sizeof *gram.rows);
    for (int i = 0; i < code->k; i++)
        for (int j = 0; j <= i; j++) {
            int product = word_dot(code->q, code->rows[i], code->rows[j]);
            word_set(&gram.rows[i], j, product);
            word_set(&gram.rows[j], i, product);
        }
    packed_reduce(&gram);
    return code->k - gram.k;
}

int packed_hull(const struct packed *code) {
    return hull_of(code);
}

void packed_dual(struct packed *dual, const struct packed *code) {
    struct packed reduced;
    packed_copy(&reduced, code);
    bitset pivots = packed_eliminate(&reduced, ~(bitset)0);
    dual->q = code->q;
    dual->n = code->n;
    dual->k = 0;
    bitset others = bits_below(code->n) & ~pivots;
    int row_of[CODE_MAX_LENGTH] = {0};
    for (bitset rest = others; rest; rest &= rest - 1) {
        row_of[bits_first(rest)] = dual->k;
        dual->rows[dual->k++] = (struct packed_word){rest & -rest, 0};
    }
    for (const struct packed_word *row = reduced.rows; pivots; pivots &= pivots - 1, row++) {
        bitset pivot = pivots & -pivots, entries = row->support & others;
        for (bitset rest = entries; rest; rest &= rest - 1)
            dual->rows[row_of[bits_first(rest)]].support |= pivot;
        for (bitset rest = code->q == 3 ? entries & ~row->twos : 0; rest; rest &= rest - 1)
            dual->rows[row_of[bits_first(rest)]].twos |= pivot;
    }
}

void packed_puncture(struct packed *code, int place) {
    bitset low = bits_below(place);
    code->n--;
    for (struct packed_word *w = code->rows; w < code->rows + code->k; w++)
        *w = (struct packed_word){(w->support & low) | (w->support >> 1 & ~low),
                                  (w->twos & low) | (w->twos >> 1 & ~low)};
}

void packed_shorten(struct packed *code, int place) {
    packed_eliminate(code, (bitset)1 << place);
    code->rows[0] = code->rows[--code->k];
    packed_puncture(code, place);
}
