/* What all the forms share: the text, and the matrix under way. */
#pragma once
#include "codes/read/matrices/list.h"
#include "codes/read/matrices/run.h"

enum { MAX_ROWS = 4096, KEPT_NAMES = 32 };

struct reader {
    struct scanner scanner;
    struct entry_run run;
    struct matrices *done;
    const char *form; /* the name of the one that is being read */

    /* The matrix under way. */
    struct buffer entries;
    int rows, columns;
    const char *start, *row_form;
    bool gap, spaced;  /* a blank line follows its last row, and followed the one before */
    char delimiter;    /* of a table */
    int margins[2];    /* its empty cells, before and after the entries of each row */
    const char *empty; /* a row of empty cells that follows its last row */

    /* What has been said of it. */
    struct stated stated;
    int stated_rows;

    /* The latest names that a script has given to matrices. `named` waits for its value. */
    struct name {
        const char *at;
        size_t size;
        int matrix;
    } names[KEPT_NAMES], named;
    int name_count;

    /* The lines that were passed over. */
    struct title {
        const char *at;
        int previous; /* the number of matrices before it */
    } * titles;
    int title_count, title_capacity;
    bool empty_cells;
};

/* Adds the run as rows, which end at the gaps whose kinds are in the bit mask. */
int reader_add_run(struct reader *r, unsigned row_ends, const char *at);
/* Call it before a row that has a line to itself. Blank lines divide matrices, unless there is one
 * after every row, or the number of rows is stated. */
int reader_begin_row(struct reader *r);
/* Starts a matrix of zeros, for a form that gives the entries in an order of its own. */
int reader_begin_zeros(struct reader *r, long rows, long columns, const char *at);
/* Ends the matrix under way, if it has a row. */
int reader_finish(struct reader *r);
/* Enters what a line says of the next matrix. It must agree with what others have said. */
int reader_state(struct reader *r, struct stated stated, const char *at);
/* Enters that the line at `at` is passed over. */
int reader_pass_over(struct reader *r, const char *at);
/* The matrix that has this name, or -1. */
int reader_find_name(const struct reader *r, const char *at, size_t size);

static inline struct listed_matrix *reader_last(const struct reader *r) {
    return &r->done->list[r->done->count - 1];
}

/* One way to write a matrix, or what stands around one. */
struct form {
    const char *name;
    bool (*starts)(struct reader *r); /* at the scanner's place, which it leaves as it is */
    int (*read)(struct reader *r);
};
