#include "code/packed.h"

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

/* Half as much work, for the words of a short binary code. */
static void clear_short_column(struct packed *code, int c, uint64_t pivot) {
    for (int r = 0; r < code->k; r++) {
        uint64_t row = (uint64_t)code->rows[r].support;
        code->rows[r].support = row ^ (pivot & -(row >> c & 1));
    }
}

bitset packed_eliminate(struct packed *code, bitset allowed) {
    struct packed_word *rows = code->rows;
    bitset pivots = 0;
    int q = code->q, k = code->k;
    allowed &= bits_below(code->n);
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
        if (q == 2 && code->n <= 64)
            clear_short_column(code, bits_first(column), (uint64_t)pivot.support);
        else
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

int packed_hull(const struct packed *code) {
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

void packed_dual(struct packed *dual, const struct packed *code) {
    struct packed reduced;
    packed_copy(&reduced, code);
    bitset pivots = packed_eliminate(&reduced, ~(bitset)0);
    dual->q = code->q;
    dual->n = code->n;
    dual->k = 0;
    for (bitset others = bits_below(code->n) & ~pivots; others; others &= others - 1) {
        struct packed_word word = {others & -others, 0};
        int c = bits_first(others), r = 0;
        for (bitset rest = pivots; rest; rest &= rest - 1, r++) {
            int entry = word_at(reduced.rows[r], c);
            word.support |= entry ? rest & -rest : 0;
            word.twos |= entry == 1 && code->q == 3 ? rest & -rest : 0;
        }
        dual->rows[dual->k++] = word;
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
