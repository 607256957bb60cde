/* Whole dimensions of the shipped table, and the questions that run along a row or a column of it
 * (docs/dimensions.md). */
#pragma once

#include "table/table.h"

enum { LONGEST_SOLVED = 1000000000 };

/* Appending the simplex code adds `length` places and `distance`. */
struct dimension {
    int q, k;
    struct simplex_code period;
    int longest; /* the table has every length up to this */
    int settled; /* of those lengths, from k on */
    bool solved; /* it has them all, and its last period repeats for ever */
};

struct dimension dimension_of(struct table *shipped, int q, int k);

/* The cell of the table that a longer one of a solved dimension repeats, or the cell itself. */
struct cell dimension_source(const struct dimension *dimension, int n);

/* An interval. An upper end of 0 says that none is known. */
struct answer_range {
    int lower, upper;
};

/* The distance of a cell that the table has, or that a solved dimension gives. */
struct answer_range dimension_distance(struct table *shipped, const struct dimension *dimension,
                                       int n);
/* The least length of an LCD code with the dimension and a distance of at least d. */
struct answer_range least_length(struct table *shipped, const struct dimension *dimension, int d);
/* The largest dimension of an LCD code with this length and a distance of at least d. Both ends may
 * be 0. */
struct answer_range largest_dimension(struct table *shipped, int q, int n, int d);

/* LCDLP_BAD_INPUT unless the table has the cell, or its dimension is solved. In the second case
 * alone it fills *dimension; otherwise that becomes all zero. */
MUST_CHECK int dimension_require(struct dimension *dimension, struct table *shipped,
                                 struct cell cell, struct lcdlp_error *error);
