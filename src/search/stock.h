/* The best codes known in each cell: the best LCD code, and the best linear one as raw material. */
#pragma once
#include "base/buffer.h"
#include "code/packed.h"

enum { METHOD_SIZE = 24 };

/* It is allocated, and sent in messages, without the rows that it does not use. */
struct find {
    int d, hull;
    bool spread; /* its neighbours have been derived from it */
    char method[METHOD_SIZE];
    struct packed code;
};

static inline size_t find_size(const struct find *find) {
    return offsetof(struct find, code.rows) + (size_t)find->code.k * sizeof(struct packed_word);
}

enum shelf { SHELF_LCD, SHELF_LINEAR, SHELVES };

/* For one alphabet. All zero is an empty stock. */
struct stock {
    struct find *best[SHELVES][CODE_MAX_LENGTH + 1][CODE_MAX_LENGTH];
};

/* NULL if the cell has no code, or does not exist. */
static inline struct find *stock_get(const struct stock *stock, enum shelf shelf, int n, int k) {
    return k >= 1 && k < n && n <= CODE_MAX_LENGTH ? stock->best[shelf][n][k] : NULL;
}

static inline int stock_distance(const struct stock *stock, enum shelf shelf, int n, int k) {
    const struct find *find = stock_get(stock, shelf, n, k);
    return find ? find->d : 0;
}

/* The least distance at which a code with this hull would be kept. Of two linear codes with one
 * distance, that with the smaller hull is nearer to an LCD code. */
int stock_threshold(const struct stock *stock, int n, int k, int hull);
/* Keeps a copy on each shelf where it is better, and returns those as a bit mask. */
unsigned stock_add(struct stock *stock, const struct find *find);
void stock_clear(struct stock *stock);
/* Reads the next of the finds that a message holds, and moves *at past it. */
void find_read(struct find *find, const char **at);
