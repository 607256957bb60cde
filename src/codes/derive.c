#include "codes/derive.h"

#include <string.h>

bool derive_trivial(struct matrix *m, struct cell cell) {
    if (!matrix_init(m, cell.q, cell.k, cell.n))
        return false;
    for (int r = 0; r < cell.k; r++) {
        matrix_row(m, r)[cell.n - 1] = cell.k < cell.n ? alphabet(cell.q)->negative[1] : 0;
        matrix_row(m, r)[r] = 1;
    }
    return true;
}

static bool widen(struct matrix *m, int more) {
    struct matrix wide;
    if (!matrix_init(&wide, m->q, m->rows, m->columns + more))
        return false;
    for (int r = 0; r < m->rows; r++)
        memcpy(matrix_row(&wide, r), matrix_row(m, r), (size_t)m->columns);
    matrix_clear(m);
    *m = wide;
    return true;
}

/* The columns are the vectors whose last entry other than 0 is 1. */
static bool append_simplex(struct matrix *m) {
    int c = m->columns, q = m->q;
    struct simplex_code simplex = simplex_of(q, m->rows);
    if (!widen(m, simplex.length))
        return false;
    for (int copy = 0; copy < simplex.copies; copy++)
        for (int top = 0, unit = 1; top < m->rows; top++, unit *= q)
            for (int point = unit; point < 2 * unit; point++, c++)
                for (int r = 0, rest = point; rest; r++, rest /= q)
                    matrix_row(m, r)[c] = (unsigned char)(rest % q);
    return true;
}

static int product(const struct matrix *m, int a, int b) {
    int sum = 0;
    for (int c = 0; c < m->columns; c++)
        sum = field_add_product(m->q, sum, matrix_row(m, a)[c],
                                alphabet(m->q)->conjugate[matrix_row(m, b)[c]]);
    return sum;
}

static void drop_row(struct matrix *m, int row) {
    memmove(matrix_row(m, row), matrix_row(m, --m->rows), (size_t)m->columns);
}

/* A row that is not orthogonal to itself, after a change of basis if need be; or -1. */
static int anisotropic_row(struct matrix *m) {
    for (int r = m->rows - 1; r >= 0; r--)
        if (product(m, r, r))
            return r;
    for (int r = 1; m->q > 2 && r < m->rows; r++)
        for (int factor = 1; product(m, 0, r) && factor < m->q; factor++) {
            matrix_add_row(m, 0, r, factor);
            if (product(m, 0, 0))
                return 0;
            matrix_add_row(m, 0, r, alphabet(m->q)->negative[factor]);
        }
    return -1;
}

static bool shorten_and_fill(struct matrix *m) {
    int place = 0;
    while (!matrix_row(m, 0)[place])
        place++;
    for (int r = 1; r < m->rows; r++)
        matrix_add_row(m, r, 0, matrix_row(m, r)[place]);
    drop_row(m, 0);
    for (int r = 0; r < m->rows; r++) {
        struct matrix gram;
        matrix_row(m, r)[place] = 1;
        if (!matrix_gram(&gram, m))
            return false;
        bool lcd = matrix_reduce(&gram);
        matrix_clear(&gram);
        if (lcd)
            break;
        matrix_row(m, r)[place] = 0;
    }
    return true;
}

bool derive_step(struct matrix *m, enum lower_rule rule) {
    const struct alphabet *f = alphabet(m->q);
    if (rule != LOWER_SUBCODE)
        return rule == LOWER_SIMPLEX ? append_simplex(m) : widen(m, 1);
    int v = anisotropic_row(m);
    if (v < 0)
        return shorten_and_fill(m);
    for (int r = 0, factor = f->negative[f->inverse[product(m, v, v)]]; r < m->rows; r++)
        if (r != v)
            matrix_add_row(m, r, v, f->product[factor][product(m, r, v)]);
    drop_row(m, v);
    return true;
}
