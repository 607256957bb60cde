#include "table/request/published.h"

#include <stdlib.h>

void published_clear(struct published *table) {
    for (int field = 0; field < ALPHABETS; field++)
        for (int n = 0; n <= MAX_LENGTH; n++) {
            free(table->rows[field][n]);
            table->rows[field][n] = NULL;
        }
}

struct published_bound published_find(const struct published *table, struct cell cell) {
    const struct published_bound *row = table->rows[cell.q - MIN_Q][cell.n];
    return row ? row[cell.k] : (struct published_bound){0};
}

int published_enter(struct published *table, struct table_row v, struct lcdlp_error *error) {
    struct cell cell = {(int)v.q, (int)v.n, (int)v.k};
    enum table_kind kind = published_last(table)->kind;
    if (v.lower > v.n || v.upper > v.n || v.k > v.n)
        return FAIL_INPUT(error, "k and the bounds cannot exceed n = %ld", v.n);
    if (v.upper && v.lower > v.upper)
        return FAIL_INPUT(error, "the lower bound %ld exceeds the upper bound %ld", v.lower,
                          v.upper);
    if (cell_validate(cell, 0, NULL)) {
        table->files[table->file_count - 1].outside++;
        return LCDLP_OK;
    }
    struct published_bound **row = &table->rows[cell.q - MIN_Q][cell.n];
    if (!*row && !(*row = calloc((size_t)cell.n, sizeof **row)))
        return FAIL_MEMORY(error);
    struct published_bound *best = &(*row)[cell.k];
    struct published_file *file = &table->files[table->file_count - 1];
    file->lowers += v.lower != 0;
    file->uppers += v.upper != 0;
    if (kind == TABLE_LINEAR)
        best->linear_lower = (int16_t)max_int(best->linear_lower, (int)v.lower);
    if (kind == TABLE_LCD && v.lower > best->lower) {
        best->lower = (int16_t)v.lower;
        best->lower_file = (int8_t)(table->file_count - 1);
    }
    if (v.upper && (!best->upper || v.upper < best->upper)) {
        best->upper = (int16_t)v.upper;
        best->upper_file = (int8_t)(table->file_count - 1);
    }
    return LCDLP_OK;
}
