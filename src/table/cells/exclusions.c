#include "table/cells/exclusions.h"

#include "trusted/check/discharge.h"

void exclusions_add(struct exclusions *exclusions, const struct item *item, enum tier tier) {
    int16_t *least = &exclusions->excluded[tier][item->model - LP_MODELS];
    if (!*least || item->d < *least)
        *least = (int16_t)item->d;
}

int griesmer_bound(struct cell cell) {
    /* From the twelfth term on, the sum only counts. */
    int terms = min_int(cell.k, 12), low = 0, high = max_int(0, singleton_bound(cell));
    while (low < high) {
        int middle = (low + high + 1) / 2;
        if (griesmer_excludes(cell.q, cell.n - (cell.k - terms), terms, middle))
            high = middle - 1;
        else
            low = middle;
    }
    return low;
}

int exclusions_bound(const struct exclusions *exclusions, struct cell cell, int model,
                     enum tier tier) {
    int bound = griesmer_bound(cell);
    for (int t = 0; t <= (int)tier; t++)
        for (int m = LP_MODELS; m <= model; m++)
            if (exclusions->excluded[t][m - LP_MODELS] && model_implies(model, m))
                bound = min_int(bound, exclusions->excluded[t][m - LP_MODELS] - 1);
    return bound;
}
