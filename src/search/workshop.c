#include "search/workshop.h"

#include <stdio.h>

uint64_t workshop_random(struct workshop *w) {
    /* SplitMix64 (Steele, Lea and Flood). */
    uint64_t z = w->random += UINT64_C(0x9e3779b97f4a7c15);
    z = (z ^ z >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ z >> 27) * UINT64_C(0x94d049bb133111eb);
    return z ^ z >> 31;
}

int workshop_below(struct workshop *w, int limit) {
    return (int)((workshop_random(w) >> 32) * (uint64_t)limit >> 32);
}

static bitset random_bits(struct workshop *w) {
    bitset high = workshop_random(w);
    return high << 64 | workshop_random(w);
}

struct packed_word workshop_word(struct workshop *w, int n) {
    struct packed_word word = {0};
    if (w->region.q == 2)
        return (struct packed_word){random_bits(w) & bits_below(n), 0};
    for (bitset open = bits_below(n); open;) {
        bitset support = random_bits(w), twos = random_bits(w), valid = open & (support | ~twos);
        word.support |= support & valid;
        word.twos |= twos & valid;
        open &= ~valid;
    }
    return word;
}

int workshop_hull(struct workshop *w, const struct packed *code) {
    w->work += 50 + 1.0 * code->q * code->k * code->k;
    return packed_hull(code);
}

int workshop_distance(struct workshop *w, const struct packed *code, int least) {
    w->request.least = least;
    w->request.words = w->proof_words;
    struct distance found = distance_find(code, &w->request);
    w->work += 100 + 0.4 * found.words + (found.words > 0) * 0.5 * code->q * code->k * code->n;
    return found.lower >= least ? found.lower : 0;
}

int workshop_offer(struct workshop *w, const struct packed *code) {
    int n = code->n, k = code->k;
    w->work += 50;
    if (!region_has(&w->region, n, k))
        return 0;
    /* Most candidates have a very light word, which costs less to find than the hull. */
    w->request.least = stock_threshold(w->stock, n, k, 0);
    w->request.words = 2.0 * k * k;
    struct distance glance = distance_find(code, &w->request);
    w->work += glance.words + (glance.words > 0) * 0.5 * code->q * k * n;
    if (glance.upper < w->request.least)
        return 0;
    struct find find;
    find.hull = workshop_hull(w, code);
    int least = stock_threshold(w->stock, n, k, find.hull);
    if (glance.upper < least || !(find.d = workshop_distance(w, code, least)))
        return 0;
    find.spread = false;
    snprintf(find.method, sizeof find.method, "%s", w->method);
    packed_copy(&find.code, code);
    if (GROW(w->fresh, w->fresh_capacity, w->fresh_count + 1) && stock_add(w->stock, &find))
        w->fresh[w->fresh_count++] = (struct cell){code->q, n, k};
    return find.d;
}
