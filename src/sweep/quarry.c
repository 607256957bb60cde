#include "sweep/quarry.h"

#include "search/odds.h"

#include <stdlib.h>
#include <string.h>

#define ERRAND_WORK 1e7
#define FADING 0.995
#define LEAST_EASE 0.02

enum { MARGIN = 8, CONTESTANTS = 12 };

static int distance_at(const struct quarry *q, struct cell cell) {
    return stock_distance(&q->stock, SHELF_LCD, cell.n, cell.k);
}

bool quarry_add_target(struct quarry *q, struct target target) {
    struct region *r = &q->dice.region;
    struct cell cell = target.cell;
    if (!GROW(q->targets, q->capacity, q->count + 1))
        return false;
    target.ease = 1;
    q->targets[q->count++] = target;
    *r = (struct region){cell.q, max_int(r->longest, min_int(CODE_MAX_LENGTH, cell.n + MARGIN)),
                         max_int(r->largest, cell.k + MARGIN),
                         max_int(r->redundancy, cell.n - cell.k + 2)};
    return true;
}

static int by_cell(const void *a, const void *b) {
    return cell_compare(*(const struct cell *)a, ((const struct target *)b)->cell);
}

struct target *quarry_target(const struct quarry *q, struct cell cell) {
    return bsearch(&cell, q->targets, (size_t)q->count, sizeof *q->targets, by_cell);
}

static void aim_above(struct target *t, int d) {
    double words = odds_for_lcd(t->cell, d + 1) / t->cell.n;
    t->ease = LEAST_EASE + 1 / (1 + words * words);
    /* Where there are few codes, a better one is found soon or never. */
    if (min_int(t->cell.k, t->cell.n - t->cell.k) <= (t->cell.q == 2 ? 8 : 5))
        t->ease /= 4;
    memset(t->spent, 0, sizeof t->spent);
}

unsigned quarry_add_find(struct quarry *q, const struct find *find) {
    struct cell cell = {find->code.q, find->code.n, find->code.k};
    unsigned kept = stock_add(&q->stock, find);
    struct target *target = quarry_target(q, cell);
    if (kept && !find->spread && region_has(&q->dice.region, cell.n, cell.k))
        q->unspread[cell.n][cell.k] = true;
    if (target && (kept >> SHELF_LCD & 1))
        aim_above(target, find->d);
    return kept;
}

static void list_seeds(struct quarry *q, struct errand *e) {
    e->construction = ERRAND_SEED;
    for (struct target *t = q->targets; t < q->targets + q->count && e->count < ERRAND_CELLS; t++)
        if (!t->seeded && !distance_at(q, t->cell)) {
            t->seeded = true;
            e->cells[e->count++] = t->cell;
        }
}

/* Long codes first, since shortening and puncturing bring the most. */
static void list_unspread(struct quarry *q, struct errand *e) {
    e->construction = ERRAND_SPREAD;
    for (int n = e->region.longest; n >= 2; n--)
        for (int k = n - 1; k >= 1 && e->count < (n > 72 ? ERRAND_CELLS / 8 : ERRAND_CELLS); k--)
            if (q->unspread[n][k]) {
                q->unspread[n][k] = false;
                e->cells[e->count++] = (struct cell){e->region.q, n, k};
            }
}

/* A cell is likelier to pay if a better code is known to exist, if a better linear one is in stock,
 * and if a random code would have few words that are too light. One that may be settled counts
 * double. */
static double appeal(const struct quarry *q, const struct target *t) {
    int d = distance_at(q, t->cell);
    double spent = ERRAND_WORK;
    for (int c = 0; c < CONSTRUCTIONS; c++)
        spent += t->spent[c];
    return (d < t->published ? 200 : 1) *
           (d < stock_distance(&q->stock, SHELF_LINEAR, t->cell.n, t->cell.k) ? 3 : 1) * t->ease *
           (d + 1 == t->upper ? 2 : 1) / spent;
}

static struct target *choose_target(struct quarry *q) {
    struct target *best = NULL;
    double most = 0;
    for (struct target *t = q->targets; t < q->targets + q->count; t++) {
        double value = distance_at(q, t->cell) < t->upper
                           ? appeal(q, t) * (CONTESTANTS + workshop_below(&q->dice, CONTESTANTS))
                           : 0;
        if (value > most) {
            most = value;
            best = t;
        }
    }
    return best;
}

static int choose_construction(struct quarry *q, const struct target *t) {
    int best = 0;
    double most = 0;
    for (int c = 0; c < CONSTRUCTIONS; c++) {
        double rate = (q->paid[c] + constructions[c]->share) / (q->spent[c] / 4 + 100);
        double value = rate / (t->spent[c] + ERRAND_WORK) * (1 + workshop_below(&q->dice, 16));
        if (value > most && (!constructions[c]->suits || constructions[c]->suits(t->cell))) {
            most = value;
            best = c;
        }
    }
    return best;
}

bool quarry_next(struct quarry *q, struct errand *e, bool seeds_only) {
    *e = (struct errand){
        .region = q->dice.region, .seed = workshop_random(&q->dice), .budget = ERRAND_WORK};
    list_seeds(q, e);
    if (e->count || seeds_only)
        return e->count;
    list_unspread(q, e);
    struct target *t = e->count ? NULL : choose_target(q);
    if (t) {
        e->construction = choose_construction(q, t);
        /* Where short tries have failed, longer ones follow. */
        e->budget += t->spent[e->construction] < 30 * ERRAND_WORK ? t->spent[e->construction] / 3
                                                                  : 10 * ERRAND_WORK;
        t->spent[e->construction] += e->budget;
        q->spent[e->construction] += e->budget / ERRAND_WORK;
        e->cells[e->count++] = t->cell;
    }
    return e->count;
}

void quarry_credit(struct quarry *q, int construction, int improved) {
    if (construction < 0)
        return;
    for (int c = 0; c < CONSTRUCTIONS; c++) {
        q->paid[c] *= FADING;
        q->spent[c] *= FADING;
    }
    q->paid[construction] += improved > 0;
}

void quarry_clear(struct quarry *q) {
    stock_clear(&q->stock);
    free(q->targets);
}
