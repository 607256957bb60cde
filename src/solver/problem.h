/* An LP as the solver sees it: the checker's LP, and advice on how to treat it. Wrong advice costs
 * time or a verdict, and `verify` never reads it. */
#pragma once
#include "trusted/lp/lp.h"

#include <stdint.h>

struct problem_column {
    enum column_kind kind; /* the LP's */
    int twin;              /* the LP's */
    int place;             /* of a column past the lines: the column of theirs that it reads */
    int log_size;          /* log2 of a large but plausible value */
};

enum row_flags {
    ROW_EQUALITY = 1, /* the LP's */
    ROW_SHARED = 2,   /* the same in every LP of this family */
    ROW_RARE = 4,     /* seldom binds */
    ROW_BOUNDING = 8  /* an equality whose entries after the first are not negative */
};

/* A dense row is problem_factor times problem_line, in every column but 0 and `line`. Many rows
 * share a line, which then has to be converted, or multiplied by a point, only once for each group
 * of columns. */
struct dense {
    int line; /* from 1; 0 if the row is not dense */
    int shift;
    mpz_t *factors;  /* by (column + shift) % period; NULL if the row is the line itself */
    mpz_srcptr past; /* for the columns past the lines; NULL for zero */
};

struct problem_row {
    struct dense dense;
    unsigned flags;
    int span; /* entries from this column on are zero */
};

/* All zero is an empty problem. */
struct problem {
    const struct lp *plain;
    struct problem_column *columns;
    struct problem_row *rows;
    int column_count, row_count, column_capacity, row_capacity;
    mpz_t *lines;           /* a square table, for the dense rows */
    int line_width, period; /* the period is 2, 3 or 4 */
    bool mirrored;          /* line_width - 1 - j is line j with its odd columns negated */
    bool merged;            /* some column has a twin */
    bool by_weight;         /* the columns are not free, and neighbours play like parts */
    /* LPs of one family have the same shared rows. With equal variants too, they have the same
     * entries in all rows, and the same columns fixed at zero. */
    int64_t family, variant;
    /* If set, it may add a row's entries, as doubles, to an array of zeros, and return true. */
    bool (*approximate)(double *values, const void *context, int row);
    const void *context;
    mpz_t *scratch; /* for quick.c, which then seldom allocates: MAX_GROUPS a column */
    int scratch_count;
};

extern const mpz_t integer_zero, integer_one;

/* Makes it the LP's problem, with no advice yet. False if memory runs out. */
bool problem_reset(struct problem *problem, const struct lp *lp);
void problem_clear(struct problem *problem);

/* The groups of columns are their residues, and then `period` for those past the lines. */
enum { MAX_GROUPS = 5 };

static inline int problem_residue(const struct problem *p, int value) {
    return p->period == 3 ? value % 3 : value & (p->period - 1);
}

static inline int problem_group(const struct problem *p, int column) {
    return column < p->line_width ? problem_residue(p, column) : p->period;
}

static inline mpz_srcptr problem_line(const struct problem *p, int line, int column) {
    int place = column < p->line_width ? column : p->columns[column].place;
    return p->lines[(size_t)line * (size_t)p->line_width + (size_t)place];
}

static inline mpz_srcptr problem_factor(const struct problem *p, const struct dense *dense,
                                        int group) {
    if (group == p->period)
        return dense->past ? dense->past : integer_zero;
    return dense->factors ? dense->factors[problem_residue(p, group + dense->shift)] : integer_one;
}

/* What lp_entry gives, either in `scratch` or in storage that lives as long as the LP. */
static inline mpz_srcptr problem_entry(mpz_ptr scratch, const struct problem *p, int row,
                                       int column) {
    const struct problem_row *r = &p->rows[row];
    if (column >= r->span)
        return integer_zero;
    if (r->dense.line && !r->dense.factors && !p->columns[column].twin)
        return problem_line(p, r->dense.line, column);
    lp_entry(scratch, p->plain, row, column);
    return scratch;
}

static inline bool problem_is_equality(const struct problem *p, int row) {
    return p->rows[row].flags & ROW_EQUALITY;
}
