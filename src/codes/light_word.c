#include "codes/light_word.h"

#include "runtime/util/random.h"

#include <string.h>

#define MOST_WORK 2e9

static bool try_pairs(unsigned char *word, const struct matrix *g, int weight, double *work) {
    for (int a = 0; a < g->rows; a++)
        for (int b = a; b < g->rows; b++)
            for (int factor = a < b; factor < (a < b ? g->q : 1); factor++) {
                int found = 0, c = 0;
                for (; c < g->columns && found <= weight; c++)
                    found += (word[c] = (unsigned char)field_add_product(
                                  g->q, matrix_row(g, a)[c], factor, matrix_row(g, b)[c])) != 0;
                if (found == weight)
                    return true;
                *work += c;
            }
    return false;
}

/* Makes a random nonzero entry the pivot of its row. */
static void move_pivot(const struct matrix *g, uint64_t *seed) {
    const struct alphabet *field = alphabet(g->q);
    int row = rng_below(seed, g->rows), c = rng_below(seed, g->columns);
    while (!matrix_row(g, row)[c])
        c = (c + 1) % g->columns;
    for (int r = 0; r < g->rows; r++)
        if (r != row && matrix_row(g, r)[c])
            matrix_add_row(g, r, row,
                           field->negative[field->product[matrix_row(g, r)[c]]
                                                         [field->inverse[matrix_row(g, row)[c]]]]);
}

bool light_word_find(unsigned char *word, const struct matrix *generator, int weight) {
    struct matrix g;
    uint64_t seed = 1;
    bool found = false;
    if (!matrix_init(&g, generator->q, generator->rows, generator->columns))
        return false;
    memcpy(g.entries, generator->entries, (size_t)g.rows * (size_t)g.columns);
    double work = 0;
    while (work < MOST_WORK && !(found = try_pairs(word, &g, weight, &work)))
        for (int i = 0; i < 4; i++) {
            move_pivot(&g, &seed);
            work += 1.0 * g.rows * g.columns;
        }
    matrix_clear(&g);
    return found;
}
