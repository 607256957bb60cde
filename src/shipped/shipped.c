#include "shipped/shipped.h"

#include "shipped/columns.h"

#include <string.h>

static int value_of(struct cell cell, const char *name) {
    for (const struct shipped_column *c = shipped_columns; c->name; c++)
        if (c->q == cell.q && cell.n <= c->longest && strcmp(c->name, name) == 0)
            return c->values[(cell.n - 1) * (cell.n - 2) / 2 + cell.k - 1];
    return 0;
}

int shipped_bound(struct cell cell, int model) {
    return value_of(cell, models[model].name);
}

int shipped_upper(int *model, struct cell cell) {
    int best = 0;
    for (int m = 0; m < MODEL_COUNT; m++) {
        int bound = shipped_bound(cell, m);
        if (bound && (!best || bound < best)) {
            best = bound;
            *model = m;
        }
    }
    return best;
}

int shipped_lower(struct cell cell) {
    return value_of(cell, "lower");
}

int shipped_require(struct cell cell, struct lcdlp_error *error) {
    struct cell longest = {cell.q, cell.n, 1};
    while (longest.n > 2 && !shipped_bound(longest, MODEL_COUNTING))
        longest.n--;
    if (longest.n == cell.n)
        return LCDLP_OK;
    return FAIL_INPUT(
        error,
        "for q = %d the shipped table ends at n = %d; `lcdlp bound %d %d %d` computes this cell",
        cell.q, longest.n, cell.q, cell.n, cell.k);
}

bool shipped_table(struct bounds *bounds, struct lower_bounds *lower) {
    for (struct cell cell = {2, 2, 1}; cell.q <= MAX_Q; cell.q++)
        for (cell.n = 2; cell.n <= MAX_LENGTH; cell.n++)
            for (cell.k = 1; cell.k < cell.n && shipped_bound(cell, MODEL_COUNTING); cell.k++) {
                for (int m = 0, bound; m < MODEL_COUNT; m++)
                    if ((bound = shipped_bound(cell, m)) &&
                        !bounds_add(bounds,
                                    (struct bound){cell, m, bound, bound, STATUS_CERTIFIED}))
                        return false;
                if (shipped_lower(cell))
                    lower_bounds_raise(lower, cell, shipped_lower(cell));
            }
    return bounds_sort(bounds, NULL) == LCDLP_OK;
}
