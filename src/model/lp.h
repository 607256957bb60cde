/* A linear feasibility problem with named columns and named integer rows.
 *
 * Column 0 is the constant 1, so row i says  sum_c entry(i, c) * x_c >= 0,  or = 0.
 * Entries are computed on demand: a certificate touches few of them. */
#pragma once
#include "base/buffer.h"

#include <stdint.h>

/* A name such as "size", "A[3]" or "proj[2,1]". */
struct label {
    const char *name;
    int arity;
    int at[3];
};
enum { LABEL_SIZE = 64 };
struct label_text {
    char text[LABEL_SIZE];
};

enum column_kind { COLUMN_ONE, COLUMN_NONNEGATIVE, COLUMN_FREE, COLUMN_ZERO };

struct lp_column {
    struct label label;
    enum column_kind kind;
    int twin;     /* if not 0, a column that was merged into this one, and is COLUMN_ZERO */
    int place;    /* of a column past the lines: the column of theirs that it reads */
    int log_size; /* advice to the solver: log2 of a large but plausible value */
};

/* Only ROW_EQUALITY carries meaning. The rest is advice that the checker never reads. */
enum row_flags {
    ROW_EQUALITY = 1,
    ROW_SHARED = 2,  /* the same in every LP of this family */
    ROW_RARE = 4,    /* seldom binds */
    ROW_BOUNDING = 8 /* an equality whose entries after the first are not negative */
};

struct lp_row;
/* Returns the entry, either in `scratch` or in storage that lives as long as the LP. */
typedef mpz_srcptr lp_entry_function(mpz_ptr scratch, const void *context, const struct lp_row *row,
                                     int column);

/* A row's dense part adds lp_factor times lp_line to the entry of each column. Many rows share a
 * line, and the checker then multiplies it by a point only once for each group of columns. The
 * function of such a row adds to two entries only: those of column 0 and of column `line`. */
struct dense {
    int line; /* from 1; 0 for no dense part */
    int shift;
    mpz_t *factors;  /* by (column + shift) % period; NULL for all ones */
    mpz_srcptr past; /* for the columns past the lines; NULL for zero */
};

struct lp_row {
    struct label label;
    lp_entry_function *entry; /* NULL if the row has only its dense part */
    struct dense dense;
    unsigned flags;
    int span; /* entries from this column on are zero */
};

struct lp {
    struct lp_column *columns;
    struct lp_row *rows;
    int column_count, row_count, column_capacity, row_capacity;
    mpz_t *lines;           /* a square table, for the rows' dense parts */
    int line_width, period; /* the period is 3 or 4 */
    bool mirrored;          /* line_width - 1 - j is line j with its odd columns negated */
    const void *context;
    mpz_ptr twin_scratch; /* needed only where columns are merged */
    bool merged, out_of_memory;
    /* Advice on reuse. LPs of one family have the same shared rows. With equal variants too,
     * they have the same entries in all rows, and the same columns fixed at zero. */
    int64_t family, variant;
};

extern const mpz_t lp_zero, lp_one;

void lp_clear(struct lp *lp);

/* Field by field: copied as a whole just after it was written, a label stalls the processor. */
static inline struct label label_copy(struct label label) {
    return (struct label){label.name, label.arity, {label.at[0], label.at[1], label.at[2]}};
}

static inline void lp_add_column(struct lp *lp, struct label label, enum column_kind kind,
                                 int log_size) {
    if (lp->column_count < lp->column_capacity ||
        GROW(lp->columns, lp->column_capacity, lp->column_count + 1))
        lp->columns[lp->column_count++] =
            (struct lp_column){label_copy(label), kind, 0, 0, log_size};
    else
        lp->out_of_memory = true;
}

/* The row spans the columns added so far. */
static inline void lp_add_row(struct lp *lp, struct label label, lp_entry_function *entry,
                              unsigned flags) {
    if (lp->row_count < lp->row_capacity || GROW(lp->rows, lp->row_capacity, lp->row_count + 1))
        lp->rows[lp->row_count++] =
            (struct lp_row){label_copy(label), entry, {0}, flags, lp->column_count};
    else
        lp->out_of_memory = true;
}

/* Substitutes x_twin = x_column in every row. Each row must span both columns or neither. */
void lp_merge_columns(struct lp *lp, int column, int twin);

/* Gives the row that was added last a dense part. It must span every column that this reaches. */
static inline void lp_set_dense(struct lp *lp, struct dense dense) {
    if (!lp->out_of_memory)
        lp->rows[lp->row_count - 1].dense = dense;
}

/* The groups of columns are their residues, and then `period` for those past the lines. */
enum { MAX_GROUPS = 5 };

static inline int lp_residue(const struct lp *lp, int value) {
    return lp->period == 4 ? value & 3 : value % 3;
}

static inline int lp_group(const struct lp *lp, int column) {
    return column < lp->line_width ? lp_residue(lp, column) : lp->period;
}

static inline mpz_srcptr lp_line(const struct lp *lp, int line, int column) {
    int place = column < lp->line_width ? column : lp->columns[column].place;
    return lp->lines[(size_t)line * (size_t)lp->line_width + (size_t)place];
}

static inline mpz_srcptr lp_factor(const struct lp *lp, const struct lp_row *row, int group) {
    const struct dense *dense = &row->dense;
    if (group == lp->period)
        return dense->past ? dense->past : lp_zero;
    return dense->factors ? dense->factors[lp_residue(lp, group + dense->shift)] : lp_one;
}

/* False if the entry is that of the dense part alone. */
static inline bool lp_has_own_entry(const struct lp_row *row, int column) {
    int line = row->dense.line;
    return row->entry && column < row->span && (!line || column == 0 || column == line);
}

/* The entry without the dense part, before columns are merged. */
static inline mpz_srcptr lp_own_entry(mpz_ptr scratch, const struct lp *lp,
                                      const struct lp_row *row, int column) {
    return lp_has_own_entry(row, column) ? row->entry(scratch, lp->context, row, column) : lp_zero;
}

/* The entry before columns are merged. */
static inline mpz_srcptr lp_plain_entry(mpz_ptr scratch, const struct lp *lp,
                                        const struct lp_row *row, int column) {
    mpz_srcptr own = lp_own_entry(scratch, lp, row, column);
    if (!row->dense.line)
        return own;
    mpz_srcptr value = lp_line(lp, row->dense.line, column);
    mpz_srcptr factor = lp_factor(lp, row, lp_group(lp, column));
    if (factor == lp_one && mpz_sgn(own) == 0)
        return value;
    if (mpz_sgn(own) == 0) {
        mpz_mul(scratch, factor, value);
    } else {
        mpz_set(scratch, own);
        mpz_addmul(scratch, factor, value);
    }
    return scratch;
}

static inline mpz_srcptr lp_entry(mpz_ptr scratch, const struct lp *lp, int row, int column) {
    const struct lp_row *r = &lp->rows[row];
    if (column >= r->span)
        return lp_zero;
    mpz_srcptr entry = lp_plain_entry(scratch, lp, r, column);
    int twin = lp->columns[column].twin;
    if (!twin)
        return entry;
    mpz_add(scratch, entry, lp_plain_entry(lp->twin_scratch, lp, r, twin));
    return scratch;
}

static inline bool lp_is_equality(const struct lp *lp, int row) {
    return lp->rows[row].flags & ROW_EQUALITY;
}

struct label_text label_text(const struct label *label);
/* The index of the row or column with exactly this name, or -1. The search starts at `from`. */
int lp_find_row(const struct lp *lp, const char *name, int from);
int lp_find_column(const struct lp *lp, const char *name, int from);
