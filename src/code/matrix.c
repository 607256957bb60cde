#include "code/matrix.h"

#include <stdlib.h>

bool matrix_init(struct matrix *m, int q, int rows, int columns) {
    *m = (struct matrix){q, rows, columns, calloc((size_t)rows * (size_t)columns + 1, 1)};
    return m->entries != NULL;
}

void matrix_clear(struct matrix *m) {
    free(m->entries);
    *m = (struct matrix){0};
}

/* to += factor from */
static void add_row(const struct matrix *m, int to, int from, int factor) {
    unsigned char *a = matrix_row(m, to);
    const unsigned char *b = matrix_row(m, from);
    for (int c = 0, columns = m->columns, q = m->q; factor && c < columns; c++) {
        int sum = a[c] + factor * b[c];
        a[c] = (unsigned char)(q == 2 ? sum % 2 : sum % 3);
    }
}

int matrix_reduce(struct matrix *m) {
    int rank = 0, determinant = 1, q = m->q;
    for (int c = 0; c < m->columns && rank < m->rows; c++) {
        for (int r = rank + 1; r < m->rows && !matrix_row(m, rank)[c]; r++)
            add_row(m, rank, r, matrix_row(m, r)[c]);
        int pivot = matrix_row(m, rank)[c];
        if (!pivot)
            continue;
        determinant = determinant * pivot % q;
        add_row(m, rank, rank, pivot - 1); /* doubles a row whose pivot is 2 */
        for (int r = 0; r < m->rows; r++)
            if (r != rank)
                add_row(m, r, rank, (q - matrix_row(m, r)[c]) % q);
        rank++;
    }
    determinant = rank == m->rows ? determinant : 0;
    m->rows = rank;
    return determinant;
}

bool matrix_gram(struct matrix *gram, const struct matrix *m) {
    if (!matrix_init(gram, m->q, m->rows, m->rows))
        return false;
    for (int i = 0; i < m->rows; i++)
        for (int j = 0; j <= i; j++) {
            int sum = 0;
            for (int c = 0; c < m->columns; c++)
                sum += matrix_row(m, i)[c] * matrix_row(m, j)[c];
            matrix_row(gram, i)[j] = matrix_row(gram, j)[i] = (unsigned char)(sum % m->q);
        }
    return true;
}

bool matrix_dual(struct matrix *dual, const struct matrix *m) {
    int *pivots = calloc((size_t)m->rows + 1, sizeof *pivots), rank = 0;
    bool ok = pivots && matrix_init(dual, m->q, m->columns - m->rows, m->columns);
    for (int c = 0; ok && c < m->columns; c++) {
        if (rank < m->rows && matrix_row(m, rank)[c]) {
            pivots[rank++] = c;
            continue;
        }
        unsigned char *word = matrix_row(dual, c - rank);
        word[c] = 1;
        for (int r = 0; r < rank; r++)
            word[pivots[r]] = (unsigned char)((m->q - matrix_row(m, r)[c]) % m->q);
    }
    free(pivots);
    return ok;
}
