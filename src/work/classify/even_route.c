#include "work/classify/even_route.h"

/* Tries every column in the place. The words that it has to lengthen rule most of them out. */
static bool refill(struct packed *found, int place, int d) {
    struct packed rest;
    bitset words[1 << 12] = {0};
    int light[1 << 12], count = 0;
    packed_copy(&rest, found);
    for (int r = 0; r < rest.k; r++)
        rest.rows[r].low &= ~((bitset)1 << place);
    for (int u = 1; u < 1 << rest.k; u++)
        if (bits_count(words[u] = words[u & (u - 1)] ^ rest.rows[__builtin_ctz((unsigned)u)].low) <
            d)
            light[count++] = u;
    for (int column = 0, i; column < 1 << rest.k; column++) {
        for (i = 0; i < count && __builtin_parity((unsigned)(light[i] & column));)
            i++;
        for (int r = 0; i == count && r < rest.k; r++)
            found->rows[r].low = rest.rows[r].low | (bitset)(column >> r & 1) << place;
        if (i == count && packed_hull(found) == 0)
            return true;
    }
    return false;
}

bool route_gives_code(struct packed *found, const struct packed *code,
                      const struct classification *c) {
    bool odd = c->even && c->item.d % 2, any = models[c->item.model].linear || !c->even;
    for (int place = 0; place < c->item.cell.n + odd; place++) {
        packed_copy(found, code);
        found->n = c->item.cell.n + odd;
        if (odd)
            packed_puncture(found, place);
        if (any || (odd ? packed_hull(found) == 0 : refill(found, place, c->item.d)))
            return true;
    }
    return false;
}
