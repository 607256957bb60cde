/* Published bounds, from CSV files with the columns q, n, k, lower and upper. They are only ever
 * compared with ours, and are never a premise. */
#pragma once
#include "trusted/model/model.h"

#include <stdint.h>

/* A lower bound for all linear codes says nothing about LCD codes, and is dropped. */
enum table_kind { TABLE_LCD, TABLE_LINEAR };

/* 0 where no file gives a value. */
struct published_bound {
    int16_t lower, upper;
};

/* The best values of all files read. All zero is an empty table. */
struct published {
    struct published_bound *rows[2][MAX_LENGTH + 1];
};

/* The text is overwritten. Rows for other alphabets, and for k = 0 or k = n, are skipped. */
int published_parse(struct published *table, char *text, enum table_kind kind,
                    struct lcdlp_error *error);
int published_read(struct published *table, const char *path, enum table_kind kind,
                   struct lcdlp_error *error);
struct published_bound published_find(const struct published *table, struct cell cell);
void published_clear(struct published *table);
