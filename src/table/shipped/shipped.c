#include "table/shipped/shipped.h"

#include "table/shipped/columns.h"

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

static int stored_in_table(const void *context, struct cell cell) {
    (void)context;
    return value_of(cell, "lower");
}

int shipped_longest(int q) {
    int longest = 0;
    for (const struct shipped_column *c = shipped_columns; c->name; c++)
        longest = c->q == q && strcmp(c->name, "counting") == 0 ? c->longest : longest;
    return longest;
}

bool shipped_lower_table(struct lower_table *table, int q, int longest, int counted) {
    if (!lower_table_fill(table, q, longest, true, stored_in_table, NULL))
        return false;
    for (int n = counted; n <= longest; n++)
        lower_table_count(table, n);
    return true;
}

bool shipped_range(struct range_of_cell *range, struct cell cell) {
    struct lower_table table;
    if (!shipped_lower_table(&table, cell.q, cell.n, cell.n))
        return false;
    *range = (struct range_of_cell){.lower = *lower_table_at(&table, cell.n, cell.k)};
    range->upper = cell.k < cell.n ? shipped_upper(&range->model, cell) : 1;
    lower_table_clear(&table);
    return true;
}

bool shipped_codes(struct lower_bounds *codes) {
    struct lower_table table;
    memset(codes, 0, sizeof *codes);
    for (struct cell c = {MIN_Q, 2, 1}; c.q <= MAX_Q; c.q++) {
        if (!shipped_lower_table(&table, c.q, CODE_MAX_LENGTH, CODE_MAX_LENGTH + 1))
            return false;
        for (c.n = 2; c.n <= CODE_MAX_LENGTH; c.n++)
            for (c.k = 1; c.k < c.n; c.k++)
                lower_bounds_raise(codes, c, lower_table_at(&table, c.n, c.k)->d);
        lower_table_clear(&table);
    }
    return true;
}

int shipped_require(struct cell cell, struct lcdlp_error *error) {
    bool whole_space = cell.k == cell.n && cell.n >= 1 && cell.n <= MAX_LENGTH;
    TRY(cell_validate(whole_space ? (struct cell){cell.q, 2, 1} : cell, 0, error));
    if (whole_space || cell.n <= shipped_longest(cell.q))
        return LCDLP_OK;
    return FAIL_INPUT(
        error,
        "for q = %d the shipped table ends at n = %d; `lcdlp bound %d %d %d` computes this cell",
        cell.q, shipped_longest(cell.q), cell.q, cell.n, cell.k);
}

static bool add_cell(struct bounds *bounds, struct lower_bounds *stored, struct cell cell) {
    for (int m = 0, bound; m < MODEL_COUNT; m++)
        if ((bound = shipped_bound(cell, m)) &&
            !bounds_add(bounds, (struct bound){cell, m, bound, bound, STATUS_CERTIFIED}))
            return false;
    if (stored_in_table(NULL, cell))
        lower_bounds_raise(stored, cell, stored_in_table(NULL, cell));
    return true;
}

bool shipped_table(struct bounds *bounds, struct lower_bounds *stored, struct lower_ends *ends,
                   const struct selection *s) {
    for (struct cell c = {MIN_Q, 2, 1}; c.q <= MAX_Q; c.q++) {
        int longest = !int_set_admits(&s->q, c.q)
                          ? 1
                          : min_int(shipped_longest(c.q), s->n.low ? s->n.high : MAX_LENGTH);
        if (!shipped_lower_table(&ends->of[c.q - MIN_Q], c.q, longest, max_int(2, s->n.low)))
            return false;
        for (c.n = 2; c.n <= longest; c.n++)
            for (c.k = 1; c.k < c.n; c.k++)
                if (selection_has_cell(s, c) && !add_cell(bounds, stored, c))
                    return false;
    }
    return bounds_sort(bounds, NULL) == LCDLP_OK;
}
