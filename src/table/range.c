#include "table/shipped/shipped.h"
#include "table/table.h"

const char *const lower_rule_names[LOWER_GILBERT_VARSHAMOV + 1] = {
    "",        "stored",  "whole space", "zero sum", "zero column",
    "subcode", "simplex", "parity",      "counting"};

/* Of two equal bounds, one that needs no assumption is better, and then that of the weaker model.
 */
static void offer_upper(struct range *r, const struct table *t, const struct bound *b) {
    bool conditional = b->status == STATUS_CONDITIONAL;
    if (b->status == STATUS_SCREENED || !(t->models & MODEL_BIT(b->model)) ||
        (conditional && !t->conditional))
        return;
    if (b->bound < r->upper ||
        (b->bound == r->upper && !conditional &&
         (r->conditional || r->upper_by == BY_GRIESMER || b->model < r->upper_by))) {
        r->upper = b->bound;
        r->upper_by = b->model;
        r->conditional = conditional;
    }
}

struct range table_upper(const struct table *t, struct cell cell) {
    struct range range = {cell, .upper = griesmer_bound(cell), .upper_by = BY_GRIESMER},
                 *r = &range;
    const struct cell_state *state = t->live ? ledger_find(&t->results->ledger, r->cell) : NULL;
    struct bound b;
    for (int m = 0; m < MODEL_COUNT; m++) {
        if (t->shipped && shipped_bound(r->cell, m))
            offer_upper(r, t, &(struct bound){r->cell, m, .bound = shipped_bound(r->cell, m)});
        if (state && (state->wanted & MODEL_BIT(m)) && cell_state_bound(&b, state, m))
            offer_upper(r, t, &b);
    }
    for (int i = bounds_cell_start(&t->bounds, r->cell); bounds_is_at(&t->bounds, i, r->cell); i++)
        offer_upper(r, t, &t->bounds.entries[i]);
    return range;
}

struct lower table_code(struct table *t, struct cell cell) {
    struct lower_table *lower = &t->lower[cell.q - MIN_Q];
    for (int i = 0; t->results && t->code_count != t->results->code_count && i < ALPHABETS; i++)
        t->lower[i].filled = 0;
    t->code_count = t->results ? t->results->code_count : 0;

    return lower_built(lower, cell.n, cell.k);
}

struct range table_range(struct table *t, struct cell cell) {
    struct lower code = table_code(t, cell);
    int counted = t->shipped ? lower_counted(&t->lower[cell.q - MIN_Q], cell.n, cell.k) : 0;
    struct range r = table_upper(t, cell);
    r.lower = max_int(1, max_int(code.d, counted));
    r.lower_by = counted > code.d ? LOWER_GILBERT_VARSHAMOV : code.rule;
    r.code = code;
    return r;
}

struct improvement table_improves(struct table *t, struct cell cell) {
    if (!t->base)
        return (struct improvement){0};
    t->base->models = t->models;
    struct range both = table_range(t, cell), shipped = table_range(t->base, cell);
    return (struct improvement){both.lower > shipped.lower, both.upper < shipped.upper, shipped};
}

static bool is_listed(const struct table *t, struct cell cell) {
    const struct cell_state *state = t->results ? ledger_find(&t->results->ledger, cell) : NULL;
    return (t->shipped && cell.n <= shipped_longest(cell.q)) ||
           (state && (state->code || state->sought ||
                      bounds_is_at(&t->bounds, bounds_cell_start(&t->bounds, cell), cell)));
}

bool table_next_cell(const struct table *t, struct cell *c, const struct selection *s) {
    for (c->q = max_int(c->q, MIN_Q); c->q <= MAX_Q; c->q++, c->n = 0)
        for (; c->n <= MAX_LENGTH; c->n++, c->k = 0) {
            bool any = (t->shipped && c->n <= shipped_longest(c->q)) ||
                       (t->results && t->results->ledger.rows[c->q - MIN_Q][c->n]);
            while (any && ++c->k < c->n)
                if (selection_has_cell(s, *c) && is_listed(t, *c))
                    return true;
        }
    return false;
}
