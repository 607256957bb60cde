/* A dense simplex tableau over some of an LP's rows, in the scaled units of pool.h.
 *
 * Variable c < column_count is a column; variable column_count + i is the value of row i, its
 * slack. Each line of the tableau expresses one basic variable in the nonbasic ones, which stand
 * at `width` positions. Position 0 is the constant. */
#pragma once
#include "solver/pool.h"

enum role { ROLE_NONNEGATIVE, ROLE_FREE, ROLE_FIXED };

struct variable {
    enum role role;
    int line, position;     /* -1 where it is not basic, or not nonbasic */
    double cost;            /* simplex.c */
    double lift, at_vertex; /* witness.c */
};

struct line {
    double *values;
    int variable;
    double squares;          /* about the squared length of `values` */
    struct fixed_point form; /* if the arithmetic has one */
    double noise;            /* see tableau_noise; negative until measured */
};

/* A nonzero coordinate of a solution, as a double. */
struct term {
    int column;
    size_t index; /* arith_index of the column */
    double value;
};

/* All zero is an empty tableau. */
struct tableau {
    struct pool *pool;
    const struct problem *lp;
    const struct arith *arith;
    int width, blocks, height;
    struct line *lines; /* those from `height` on are spare storage */
    struct variable *variables;
    int *nonbasic;
    int line_capacity, variable_capacity, position_capacity;
    size_t line_size;
    /* One random solution of the rows' equations, by variable and by position. */
    double *probe, *probe_nonbasic;
    double *work, *point; /* scratch by position, and by column */
    struct scales scales; /* of the positions, for lines in fixed point */
    int scales_age;       /* in pivots */
    double *column;       /* scratch by line */
    struct term *terms;
    int term_count, term_capacity;
    double largest; /* of the squared lengths of the columns' lines */
    uint64_t random;
};

/* Starts with no rows, over the columns that are not zero and, if given, are `allowed`. */
bool tableau_start(struct tableau *t, struct pool *pool, const bool *allowed);
/* Goes on to an LP with the same columns, whose first rows are those of the former one. False if
 * memory runs out. */
bool tableau_extend(struct tableau *t, int former_rows);
/* Gives every variable the role that the LP does, which undoes the making of a witness. */
void tableau_reset_roles(struct tableau *t);
void tableau_clear(struct tableau *t);
/* Appends a row of the LP, with its slack basic. False if memory runs out. */
bool tableau_add(struct tableau *t, int row);
/* Appends columns that it was started without, as nonbasic. */
void tableau_add_columns(struct tableau *t, const int *columns, int count);
/* Fills t->point with the entries that the line would have in such columns, negated. */
void tableau_extend_line(struct tableau *t, int line);
void tableau_pivot(struct tableau *t, int line, int position);

/* The size below which the value of the line cannot be told from zero. It is measured, as the
 * amount by which the probe fails to satisfy the line, times a safety factor. */
double tableau_noise(struct tableau *t, int line);
/* The same for the entries other than the constant. The probe solves the rows as they were rounded,
 * so it misses what their rounding leaves in a line that should depend on others. */
double tableau_entry_noise(struct tableau *t, int line);
/* Fills t->point and t->terms with the solution that has these values, by position. The first is 1.
 * NULL gives the basic solution. */
void tableau_solution_at(struct tableau *t, const double *nonbasic);
/* In [0, 1). */
double tableau_random(struct tableau *t);

static inline double tableau_at(const struct tableau *t, int line, int position) {
    return arith_value(t->arith, t->lines[line].values, position);
}

static inline struct variable *tableau_basic(const struct tableau *t, int line) {
    return &t->variables[t->lines[line].variable];
}

static inline struct variable *tableau_nonbasic(const struct tableau *t, int position) {
    return &t->variables[t->nonbasic[position]];
}

static inline struct variable *tableau_slack(const struct tableau *t, int row) {
    return &t->variables[t->lp->column_count + row];
}

static inline bool tableau_holds(const struct tableau *t, int row) {
    return tableau_slack(t, row)->line >= 0 || tableau_slack(t, row)->position >= 0;
}
