#include "search/errand.h"

#include "base/processor.h"
#include "search/construction.h"
#include "search/moves.h"

#include <stdlib.h>

#define FIRST_WORDS 0x1p16 /* a first code is soon replaced, so its proof must be cheap */

enum { SPREAD_FACTOR = 4 }; /* spreading may go on to this multiple of the budget */

/* The identity beside random columns. With zeros there instead, it is LCD for sure. */
static void seed(struct workshop *w, struct cell cell) {
    struct packed code;
    w->method = "random";
    for (int tries = 12; tries >= 0 && !stock_get(w->stock, SHELF_LCD, cell.n, cell.k); tries--) {
        code.q = cell.q;
        code.n = cell.n;
        code.k = cell.k;
        for (int r = 0; r < cell.k; r++) {
            struct packed_word rest = workshop_word(w, tries ? cell.n - cell.k : 0);
            code.rows[r] =
                (struct packed_word){rest.support << cell.k | (bitset)1 << r, rest.twos << cell.k};
        }
        workshop_offer(w, &code);
    }
}

static void spread(struct workshop *w, struct cell cell) {
    for (enum shelf shelf = 0; shelf < SHELVES; shelf++) {
        struct find *find = stock_get(w->stock, shelf, cell.n, cell.k);
        if (!find || find->spread)
            continue;
        find->spread = true;
        if (shelf == SHELF_LCD || find->hull)
            moves_spread(w, find);
    }
}

static int by_cell(const void *a, const void *b) {
    return cell_compare(*(const struct cell *)a, *(const struct cell *)b);
}

static void report(struct buffer *finds, struct workshop *w) {
    if (w->fresh_count)
        qsort(w->fresh, (size_t)w->fresh_count, sizeof *w->fresh, by_cell);
    for (int i = 0; i < w->fresh_count; i++)
        for (enum shelf shelf = 0;
             (!i || by_cell(&w->fresh[i - 1], &w->fresh[i])) && shelf < SHELVES; shelf++) {
            const struct find *find = stock_get(w->stock, shelf, w->fresh[i].n, w->fresh[i].k);
            if (find && (shelf == SHELF_LCD || find->hull))
                buffer_add(finds, find, find_size(find));
        }
}

void errand_run(struct buffer *finds, struct stock *stock, const struct errand *e,
                const atomic_bool *cancel) {
    struct workshop w = {stock,
                         e->region,
                         .random = e->seed,
                         .budget = e->budget,
                         .proof_words = e->construction == ERRAND_SEED ? FIRST_WORDS : PROOF_WORDS,
                         .request = {.portable = wants_portable_code(), .cancel = cancel}};
    for (const struct cell *cell = e->cells; cell < e->cells + e->count; cell++) {
        if (e->construction == ERRAND_SEED)
            seed(&w, *cell);
        for (enum shelf shelf = 0; e->construction == ERRAND_SPREAD && shelf < SHELVES; shelf++)
            if (stock_get(stock, shelf, cell->n, cell->k))
                stock_get(stock, shelf, cell->n, cell->k)->spread = false;
        if (e->construction == ERRAND_SPREAD)
            spread(&w, *cell);
        while (e->construction >= 0 && workshop_is_open(&w)) {
            w.method = constructions[e->construction]->name;
            constructions[e->construction]->attempt(&w, *cell);
        }
    }
    w.budget *= SPREAD_FACTOR;
    for (int i = 0; i < w.fresh_count && workshop_is_open(&w); i++)
        spread(&w, w.fresh[i]);
    report(finds, &w);
    free(w.fresh);
}
