/* The two forms of a file of bounds: a list of cells, and a grid of n by k. */
#pragma once
#include "input/published.h"

struct table_row {
    long q, n, k, lower, upper; /* a bound that is not given is 0 */
};

/* Enters a row for the file that is being read. */
int published_enter(struct published *table, struct table_row row, struct lcdlp_error *error);

static inline struct published_file *published_last(struct published *table) {
    return &table->files[table->file_count - 1];
}

/* Both overwrite the text. */
int published_list_parse(struct published *table, char *text, struct lcdlp_error *error);
int published_grid_parse(struct published *table, char *text, struct lcdlp_error *error);
bool published_is_grid(const char *text);
