#include "solver/tableau.h"

#include "runtime/util/buffer.h"

#include <math.h>
#include <stdlib.h>

#define NOISE_FACTOR 0x1p8

double tableau_random(struct tableau *t) {
    t->random = t->random * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (double)(t->random >> 11) * 0x1p-53;
}

static void release_lines(struct tableau *t) {
    for (int i = 0; i < t->line_capacity; i++) {
        free(t->lines[i].values);
        t->lines[i].values = NULL;
    }
}

static void release_vectors(struct tableau *t) {
    free(t->probe);
    free(t->probe_nonbasic);
    free(t->work);
    free(t->point);
    t->probe = t->probe_nonbasic = t->work = t->point = NULL;
}

void tableau_clear(struct tableau *t) {
    release_lines(t);
    release_vectors(t);
    free(t->lines);
    free(t->variables);
    free(t->nonbasic);
    free(t->terms);
    *t = (struct tableau){0};
}

static enum role role_of(const struct problem *lp, int variable) {
    if (variable >= lp->column_count)
        return problem_is_equality(lp, variable - lp->column_count) ? ROLE_FIXED : ROLE_NONNEGATIVE;
    enum column_kind kind = lp->columns[variable].kind;
    if (variable == 0 || kind == COLUMN_ZERO)
        return ROLE_FIXED;
    return kind == COLUMN_FREE ? ROLE_FREE : ROLE_NONNEGATIVE;
}

void tableau_reset_roles(struct tableau *t) {
    for (int v = 0; v < t->lp->column_count + t->lp->row_count; v++) {
        t->variables[v].role = role_of(t->lp, v);
        t->variables[v].lift = 0;
    }
}

bool tableau_start(struct tableau *t, struct pool *pool, const bool *allowed) {
    const struct problem *lp = pool->lp;
    const struct arith *a = &pool->arith;
    int columns = lp->column_count, count = columns + lp->row_count;
    t->pool = pool;
    t->lp = lp;
    t->arith = a;
    t->width = t->height = 0;
    t->largest = 0;
    release_vectors(t);
    t->probe = arith_new(a, count);
    t->probe_nonbasic = arith_new(a, columns);
    t->work = arith_new(a, columns);
    t->point = arith_new(a, columns);
    if (!t->probe || !t->probe_nonbasic || !t->work || !t->point ||
        !GROW(t->variables, t->variable_capacity, count) ||
        !GROW(t->terms, t->term_capacity, columns) ||
        !GROW(t->nonbasic, t->position_capacity, columns))
        return false;

    for (int v = 0; v < count; v++)
        t->variables[v] = (struct variable){.line = -1, .position = -1};
    tableau_reset_roles(t);
    for (int c = 0; c < columns; c++) {
        struct variable *v = &t->variables[c];
        if (lp->columns[c].kind == COLUMN_ZERO || (c && allowed && !allowed[c]))
            continue;
        v->position = t->width;
        t->nonbasic[t->width++] = c;
        double sample = tableau_random(t);
        arith_set_double(a, t->probe, c, sample < 0.5 ? sample - 1 : sample);
        arith_copy(a, t->probe_nonbasic, v->position, t->probe, c);
    }
    t->blocks = arith_blocks(t->width);
    if (arith_size(a, t->width) > t->line_size) {
        release_lines(t);
        t->line_size = arith_size(a, t->width);
    }
    return true;
}

bool tableau_add(struct tableau *t, int row) {
    const struct arith *a = t->arith;
    const struct pool_row *source = pool_row(t->pool, row);
    if (!source || !GROW(t->lines, t->line_capacity, t->height + 1))
        return false;
    struct line *line = &t->lines[t->height];
    if (!line->values &&
        !(line->values = aligned_alloc(LANES * sizeof(double), t->line_size * sizeof(double))))
        return false;

    memset(line->values, 0, arith_size(a, t->width) * sizeof(double));
    line->squares = 0;
    for (int p = 0; p < t->width; p++)
        if (t->nonbasic[p] < source->span) {
            arith_copy(a, line->values, p, source->values, t->nonbasic[p]);
            double value = line->values[arith_index(a, p)];
            line->squares += value * value;
        }
    for (int i = 0; i < t->height; i++) {
        int column = t->lines[i].variable;
        if (column < source->span && arith_value(a, source->values, column) != 0)
            line->squares =
                a->axpy(a, line->values, source->values, column, t->lines[i].values, t->blocks);
    }
    line->variable = t->lp->column_count + row;
    line->noise = -1;
    tableau_slack(t, row)->line = t->height++;

    BLOCK(sum);
    a->dot(a, sum, source->values, t->probe, arith_blocks(source->span));
    arith_copy(a, t->probe, line->variable, sum, 0);
    return true;
}

void tableau_pivot(struct tableau *t, int line, int position) {
    const struct arith *a = t->arith;
    struct line *pivot = &t->lines[line];
    size_t bytes = arith_size(a, t->width) * sizeof(double);
    BLOCK(factor);

    /* Solve the line for the entering variable. */
    arith_copy(a, factor, 0, pivot->values, position);
    arith_negated_inverse(a, factor, 0);
    memcpy(t->work, pivot->values, bytes);
    arith_set_double(a, t->work, position, -1);
    memset(pivot->values, 0, bytes);
    pivot->squares = a->axpy(a, pivot->values, factor, 0, t->work, t->blocks);
    pivot->noise = -1;

    for (int i = 0; i < t->height; i++) {
        struct line *other = &t->lines[i];
        if (i == line || tableau_at(t, i, position) == 0)
            continue;
        arith_copy(a, factor, 0, other->values, position);
        arith_zero(a, other->values, position);
        other->squares = a->axpy(a, other->values, factor, 0, pivot->values, t->blocks);
        other->noise = -1;
    }

    int entering = t->nonbasic[position], leaving = pivot->variable;
    t->variables[entering].line = line;
    t->variables[entering].position = -1;
    t->variables[leaving].line = -1;
    t->variables[leaving].position = position;
    pivot->variable = entering;
    t->nonbasic[position] = leaving;
    arith_copy(a, t->probe_nonbasic, position, t->probe, leaving);
    t->largest = 0;
    for (const struct line *l = t->lines; l < t->lines + t->height; l++)
        if (l->variable < t->lp->column_count && l->squares > t->largest)
            t->largest = l->squares;
}

double tableau_noise(struct tableau *t, int line) {
    const struct arith *a = t->arith;
    struct line *l = &t->lines[line];
    if (l->noise >= 0)
        return l->noise;
    BLOCK(sum);
    BLOCK(minus);
    memset(sum, 0, arith_size(a, 1) * sizeof(double));
    memset(minus, 0, arith_size(a, 1) * sizeof(double));
    a->dot(a, sum, l->values, t->probe_nonbasic, t->blocks);
    arith_set_double(a, minus, 0, -1);
    a->axpy(a, sum, t->probe, l->variable, minus, 1);
    double unit = ldexp(1 + sqrt(l->squares), -min_int(a->bits, 1000));
    l->noise = NOISE_FACTOR * (fabs(arith_value(a, sum, 0)) + unit);
    if (!isfinite(l->noise))
        l->noise = INFINITY;
    return l->noise;
}

double tableau_entry_noise(struct tableau *t, int line) {
    double inherited = t->lines[line].variable < t->lp->column_count ? 0 : sqrt(t->largest);
    return fmax(tableau_noise(t, line), ldexp(inherited, -min_int(t->arith->bits, 1000)));
}

void tableau_solution(struct tableau *t) {
    const struct arith *a = t->arith;
    memset(t->point, 0, arith_size(a, t->lp->column_count) * sizeof(double));
    arith_set_double(a, t->point, 0, 1);
    t->terms[0] = (struct term){0, 0, 1};
    t->term_count = 1;
    for (int i = 0; i < t->height; i++) {
        int c = t->lines[i].variable;
        if (c >= t->lp->column_count)
            continue;
        arith_copy(a, t->point, c, t->lines[i].values, 0);
        t->terms[t->term_count++] = (struct term){c, arith_index(a, c), tableau_at(t, i, 0)};
    }
}
