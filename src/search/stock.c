#include "search/stock.h"

#include <stdlib.h>
#include <string.h>

static int threshold_on(const struct stock *stock, enum shelf shelf, int n, int k, int hull) {
    const struct find *old = stock_get(stock, shelf, n, k);
    if (shelf == SHELF_LCD && hull)
        return n + 1;
    return !old ? 1 : old->d + (hull >= old->hull);
}

int stock_threshold(const struct stock *stock, int n, int k, int hull) {
    return min_int(threshold_on(stock, SHELF_LCD, n, k, hull),
                   threshold_on(stock, SHELF_LINEAR, n, k, hull));
}

unsigned stock_add(struct stock *stock, const struct find *find) {
    int n = find->code.n, k = find->code.k;
    unsigned kept = 0;
    for (enum shelf shelf = 0; shelf < SHELVES; shelf++) {
        struct find **slot = &stock->best[shelf][n][k];
        /* A cell's codes all have one size, so a pointer to one stays good. */
        if (find->d >= threshold_on(stock, shelf, n, k, find->hull) &&
            (*slot || (*slot = malloc(find_size(find))))) {
            memcpy(*slot, find, find_size(find));
            kept |= 1U << shelf;
        }
    }
    return kept;
}

void stock_clear(struct stock *stock) {
    for (int shelf = 0; shelf < SHELVES; shelf++)
        for (int n = 0; n <= CODE_MAX_LENGTH; n++)
            for (int k = 0; k < n; k++) {
                free(stock->best[shelf][n][k]);
                stock->best[shelf][n][k] = NULL;
            }
}

void find_read(struct find *find, const char **at) {
    memcpy(find, *at, offsetof(struct find, code.rows));
    memcpy(find, *at, find_size(find));
    *at += find_size(find);
}
