/* Shortens, punctures, thins out and lengthens a good linear code nearby, at random places and in a
 * random order, until the result happens to be LCD, or better than was promised. */
#include "search/construction.h"
#include "search/moves.h"

enum { REACH = 10, ATTEMPTS = 6 };

struct route {
    const struct find *from;
    int counts[MOVES], length;
};

static struct route choose_route(struct workshop *w, struct cell cell) {
    int goal = stock_distance(w->stock, SHELF_LCD, cell.n, cell.k) + 1;
    struct route best = {0};
    double total = 0;
    for (int k = cell.k; k <= cell.k + REACH; k++)
        for (int n = cell.n - REACH / 2; n <= cell.n + REACH; n++) {
            /* A longer way round, by a column taken off and another put on, lowers the hull
             * further. */
            int detour = workshop_below(w, 4) == 0,
                shorten = max_int(0, min_int(k - cell.k, n - cell.n));
            struct route r = {stock_get(w->stock, SHELF_LINEAR, n, k),
                              {shorten, max_int(0, n - cell.n - shorten) + detour,
                               k - cell.k - shorten, max_int(0, cell.n - n) + detour},
                              0};
            for (int move = 0; move < MOVES; move++)
                r.length += r.counts[move];
            int margin = r.from ? r.from->d - r.counts[MOVE_PUNCTURE] - goal : -2;
            if (margin < -1 || r.length == 0 || r.from->hull > r.length)
                continue;
            double weight = (margin < 0 ? 0.02 : 1) / r.length;
            total += weight;
            if ((double)workshop_below(w, 1 << 20) < weight / total * (1 << 20))
                best = r;
        }
    w->work += 3000;
    return best;
}

static void attempt(struct workshop *w, struct cell cell) {
    struct route route = choose_route(w, cell);
    struct packed code;
    for (int i = 0; route.from && i < ATTEMPTS; i++) {
        struct route left = route;
        packed_copy(&code, &route.from->code);
        while (left.length && code.k) {
            enum move move = workshop_below(w, MOVES);
            if (!left.counts[move] || (move == MOVE_LENGTHEN && code.n == CODE_MAX_LENGTH))
                continue;
            left.counts[move]--;
            left.length--;
            move_towards_lcd(w, &code, move);
        }
        workshop_offer(w, &code);
    }
}

const struct construction derivation = {"derivation", NULL, attempt};
