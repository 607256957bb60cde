/* Exact linear algebra, by FLINT. */
#include "solver/certify.h"

#include <flint/fmpq_mat.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <stdlib.h>

bool minor_of_tableau(struct minor *minor, const struct tableau *t) {
    *minor = (struct minor){.lp = t->lp, .rows = calloc(2 * (size_t)t->width, sizeof(int))};
    if (!minor->rows)
        return false;
    minor->columns = minor->rows + t->width;
    int rows = 0;
    for (int i = 0; i < t->lp->row_count; i++)
        if (tableau_slack(t, i)->position >= 0)
            minor->rows[rows++] = i;
    for (int c = 1; c < t->lp->column_count; c++)
        if (t->variables[c].line >= 0)
            minor->columns[minor->size++] = c;
    return true;
}

void minor_clear(struct minor *minor) {
    free(minor->rows);
    *minor = (struct minor){0};
}

bool minor_solve(mpz_t *x, mpz_ptr denominator, const struct minor *minor, bool transposed) {
    int size = minor->size;
    mpz_set_ui(denominator, 1);
    if (size == 0)
        return true;
    fmpz_mat_t matrix, right;
    fmpq_mat_t solution;
    fmpz_t common;
    mpz_t scratch;
    fmpz_mat_init(matrix, size, size);
    fmpz_mat_init(right, size, 1);
    fmpq_mat_init(solution, size, 1);
    fmpz_init(common);
    mpz_init(scratch);
    for (int i = 0; i < size; i++) {
        fmpz_set_mpz(fmpz_mat_entry(right, i, 0), x[i]);
        for (int j = 0; j < size; j++)
            fmpz_set_mpz(transposed ? fmpz_mat_entry(matrix, j, i) : fmpz_mat_entry(matrix, i, j),
                         problem_entry(scratch, minor->lp, minor->rows[i], minor->columns[j]));
    }
    bool solved = fmpq_mat_solve_fmpz_mat(solution, matrix, right);
    if (solved) {
        fmpq_mat_get_fmpz_mat_matwise(right, common, solution);
        fmpz_get_mpz(denominator, common);
        for (int i = 0; i < size; i++)
            fmpz_get_mpz(x[i], fmpz_mat_entry(right, i, 0));
    }
    mpz_clear(scratch);
    fmpz_clear(common);
    fmpq_mat_clear(solution);
    fmpz_mat_clear(right);
    fmpz_mat_clear(matrix);
    return solved;
}

const char *minor_library_version(void) {
    return flint_version;
}
