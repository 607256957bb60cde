/* Random quasi-twisted codes, cyclic ones among them, in the cell or in one that leads to it. */
#include "search/construction.h"
#include "search/twisted.h"

enum { CANDIDATES = 300 };

static void attempt(struct workshop *w, struct cell cell) {
    int shortened = workshop_below(w, 2) ? 0 : workshop_below(w, 1 + workshop_below(w, 9));
    int n = cell.n + shortened + (workshop_below(w, 2) ? 0 : workshop_below(w, 5) - 2);
    int k = cell.k + shortened + (workshop_below(w, 8) == 0);
    bool by_dual = 2 * k > n;
    struct family family;
    struct packed drawn, dual;
    w->work += 20;
    if (!region_has(&w->region, n, k) || !family_choose(&family, w, n, by_dual ? n - k : k))
        return;
    /* One long cycle leaves little to choose. */
    for (int i = 0; i < (2 * family.m > n ? 4 : CANDIDATES) && workshop_is_open(w); i++) {
        family_draw(&drawn, &family, w);
        if (by_dual)
            packed_dual(&dual, &drawn);
        workshop_offer(w, by_dual ? &dual : &drawn);
    }
}

const struct construction quasi_twisted = {"quasi-twisted", NULL, attempt};
