#include "trusted/classification/symmetry.h"

bool map_is_monomial(const unsigned char *map, const struct linear_code *code) {
    bool taken[CODE_MAX_LENGTH] = {0};
    for (int c = 0; c < code->n; c++) {
        int factor = code->q == 2 ? 1 : map[code->n + c];
        if (map[c] >= code->n || taken[map[c]] || factor == 0 || factor >= code->q)
            return false;
        taken[map[c]] = true;
    }
    return true;
}

struct tuple map_apply(const unsigned char *map, const struct linear_code *code, struct tuple x) {
    const struct alphabet *f = alphabet(code->q);
    struct tuple image = {0};
    for (int c = code->n - 1; c >= 0; c--)
        image = tuple_prepend(image, code->q == 2
                                         ? tuple_entry(x, map[c])
                                         : f->product[map[code->n + c]][tuple_entry(x, map[c])]);
    return image;
}

/* Whether y plus a combination of the rows from r on, with its runs sorted, comes before x on the
 * places from c up to `end`. Of two sorted runs, that with more low digits comes first. */
// NOLINTNEXTLINE(misc-no-recursion)
static bool precedes(const struct parent *p, struct tuple y, struct tuple x, int c, int r,
                     int end) {
    int q = p->code.q;
    for (; c < end; c += places_count(p->run[c])) {
        if (r < p->code.k && p->pivots[r] == c) {
            for (int factor = 0; factor < q; factor++)
                if (precedes(p, tuple_sum(q, y, tuple_times(q, factor, p->code.rows[r])), x, c,
                             r + 1, end))
                    return true;
            return false;
        }
        for (int digit = 0; digit < q; digit++) {
            int more = places_count(tuple_where(y, digit) & p->run[c]) -
                       places_count(tuple_where(x, digit) & p->run[c]);
            if (more != 0)
                return more > 0;
        }
    }
    return false;
}

static bool keeps_start(const unsigned char *map, int end) {
    for (int c = 0; c < end; c++)
        if (map[c] >= end)
            return false;
    return true;
}

bool row_is_least(const struct parent *p, struct tuple x, int end) {
    for (int i = 0; i < p->hints.count; i++) {
        const unsigned char *map = p->hints.automorphisms + i * map_size(&p->code);
        if (!keeps_start(map, end))
            continue;
        struct tuple image = map_apply(map, &p->code, x);
        for (int factor = 1; factor < p->code.q; factor++)
            if (precedes(p, tuple_times(p->code.q, factor, image), x, 0, 0, end))
                return false;
    }
    return true;
}
