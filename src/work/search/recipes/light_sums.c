#include "work/search/recipes/light_sums.h"

#include "codes/sliced.h"

#include <stdlib.h>

enum { MOST_BASES = 8 };

/* A basis that is diagonal on the start of one block. Each row is followed by its other multiples.
 */
struct basis {
    struct vector rows[MOST_IDEAL_DIMENSION * (MAX_Q - 1)];
};

struct search {
    int q, parts, count, least, lightest;
    const struct vector *rows;
    double words;
};

static inline __attribute__((always_inline)) int weight_of_sum(struct vector *sum,
                                                               const struct vector *a,
                                                               const struct vector *b, int q,
                                                               int parts) {
    int weight = 0;
    for (int i = 0; i < parts; i++) {
        struct tuple t = a->part[i];
        // NOLINTNEXTLINE(clang-analyzer-core.uninitialized.Assign): diagonalise fills all rows
        SLICED_ADD(q, t.low, t.high, b->part[i].low, b->part[i].high);
        weight += bits_count(q == 2 ? t.low : t.low | t.high);
        if (sum)
            sum->part[i] = t;
    }
    return weight;
}

static inline __attribute__((always_inline)) int
lightest_sum(const struct search *s, const struct vector *start, int first, int q) {
    int lightest = s->lightest;
    for (int r = first; s->parts == 1 && r < s->count; r++)
        lightest = min_int(lightest, weight_of_sum(NULL, start, &s->rows[r], q, 1));
    for (int r = first; s->parts == 2 && r < s->count; r++)
        lightest = min_int(lightest, weight_of_sum(NULL, start, &s->rows[r], q, 2));
    for (int r = first; s->parts > 2 && r < s->count; r++)
        lightest = min_int(lightest, weight_of_sum(NULL, start, &s->rows[r], q, s->parts));
    return lightest;
}

// NOLINTNEXTLINE(misc-no-recursion)
static void add_rows(struct search *s, const struct vector *start, int first, int more) {
    struct vector sum = {0};
    if (more == 1) {
        s->lightest = s->q == 2   ? lightest_sum(s, start, first, 2)
                      : s->q == 3 ? lightest_sum(s, start, first, 3)
                                  : lightest_sum(s, start, first, 4);
        s->words -= s->count - first + 4;
    }
    for (int r = first; more > 1 && r < s->count - (more - 1) * (s->q - 1) &&
                        s->lightest >= s->least && s->words > 0;
         r++) {
        weight_of_sum(&sum, start, &s->rows[r], s->q, s->parts);
        add_rows(s, &sum, (r / (s->q - 1) + 1) * (s->q - 1), more - 1);
    }
}

/* Eliminates from this place on, and leaves the rows so. False if they are dependent. */
static bool diagonalise(struct basis *basis, struct vector *rows, int q, int n, int k, int place) {
    const struct alphabet *f = alphabet(q);
    struct vector multiples[MAX_Q];
    int rank = 0;
    for (int i = 0; i < n && rank < k; i++) {
        int c = (place + i) % n, r = rank;
        while (r < k && !vector_entry(&rows[r], c))
            r++;
        if (r == k)
            continue;
        for (int factor = 1; factor < q; factor++) {
            multiples[factor] = (struct vector){0};
            vector_add(q, n, &multiples[factor],
                       f->product[factor][f->inverse[vector_entry(&rows[r], c)]], &rows[r]);
        }
        rows[r] = rows[rank];
        for (r = 0; r < k; r++)
            vector_add(q, n, &rows[r], vector_entry(&rows[r], c) > 0,
                       &multiples[f->negative[vector_entry(&rows[r], c)]]);
        rows[rank++] = multiples[1];
    }
    for (int i = 0; i < k * (q - 1); i++) {
        basis->rows[i] = (struct vector){0};
        vector_add(q, n, &basis->rows[i], 1 + i % (q - 1), &rows[i / (q - 1)]);
    }
    return rank == k;
}

/* Some shift of a word starts its block with an entry other than 0, so each sum takes the first
 * row. */
int light_sums(struct builder *b, const struct ideal *x, struct vector row, int n, int k, int least,
               double words) {
    struct search s = {x->q,
                       (n + TUPLE_LENGTH - 1) / TUPLE_LENGTH,
                       k * (x->q - 1),
                       least,
                       vector_weight(n, &row),
                       .words = words};
    struct basis *bases = malloc(MOST_BASES * sizeof *bases);
    struct vector rows[MOST_IDEAL_DIMENSION] = {row};
    if (!bases)
        return 0;
    for (int r = 1; r < k; r++)
        rows[r] = vector_shift(x->q, n, &rows[r - 1], x->m, x->constant);
    for (int more = 1; more < k && s.lightest >= least && s.words > 0; more++)
        for (int j = 0; j < min_int(n / x->m, MOST_BASES) && s.lightest >= least; j++) {
            if (more == 1 && !diagonalise(&bases[j], rows, x->q, n, k, j * x->m))
                s.lightest = 0;
            b->work += more == 1 ? 10.0 * k * k * s.parts : 0;
            s.rows = bases[j].rows;
            s.lightest = min_int(s.lightest, vector_weight(n, s.rows));
            add_rows(&s, s.rows, x->q - 1, more);
        }
    b->work += 8.0 * n * k + (words - s.words) * (1 + s.parts);
    free(bases);
    return s.lightest;
}
