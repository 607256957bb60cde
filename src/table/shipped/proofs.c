#include "table/shipped/proofs.h"

#include "table/shipped/columns.h"
#include "table/shipped/shipped.h"

#include <stdlib.h>

static int longest_chosen(const struct selection *s, int q) {
    return s->n.low ? s->n.high : shipped_longest(q);
}

unsigned shipped_models(const struct selection *s, struct cell cell) {
    bool chosen = cell.n <= longest_chosen(s, cell.q) && selection_has_cell(s, cell);
    unsigned set = 0;
    for (int m = 0; chosen && m < MODEL_COUNT; m++)
        set |= shipped_bound(cell, m) ? MODEL_BIT(m) : 0;
    return set & selection_models(s);
}

/* One scan for the cells of a length that have a value of these models. They all have the same. */
static bool add_scan(json_t *scans, const struct selection *s, struct cell cell, unsigned group) {
    json_t *dimensions = json_array(), *names = json_array();
    unsigned set = 0;
    bool ok = true;
    for (cell.k = 1; cell.k < cell.n; cell.k++)
        if (shipped_models(s, cell) & group) {
            set |= shipped_models(s, cell) & group;
            ok &= !json_array_append_new(dimensions, json_integer(cell.k));
        }
    for (int m = 0; m < MODEL_COUNT; m++)
        ok &= !(set & MODEL_BIT(m)) || !json_array_append_new(names, json_string(models[m].name));
    if (set)
        ok &= !json_array_append_new(scans, json_pack("{si si sO sO}", "q", cell.q, "n", cell.n,
                                                      "k", dimensions, "models", names));
    json_decref(dimensions);
    json_decref(names);
    return ok;
}

json_t *shipped_job(const struct selection *s) {
    /* The table has the last three only in some cells. */
    static const unsigned groups[] = {MODEL_BIT(MODEL_DIMENSION) - 1, MODEL_BIT(MODEL_DIMENSION),
                                      MODEL_BIT(MODEL_LINEAR_EXHAUSTIVE),
                                      MODEL_BIT(MODEL_EXHAUSTIVE)};
    json_t *scans = json_array();
    bool ok = true;
    for (struct cell c = {MIN_Q, 2, 1}; c.q <= MAX_Q; c.q++)
        for (c.n = 2; c.n <= longest_chosen(s, c.q); c.n++)
            for (int g = 0; g < COUNT_OF(groups); g++)
                ok = ok && add_scan(scans, s, c, groups[g]);
    json_t *job = ok ? json_pack("{sO}", "scans", scans) : NULL;
    json_decref(scans);
    return job;
}

double shipped_questions(struct buffer *out, const struct selection *s) {
    double seconds = 0;
    for (const struct shipped_question *x = shipped_classifications; x->q; x++) {
        const struct shipped_use *use = x->uses;
        while (use->q && !(selection_has_cell(s, (struct cell){use->q, use->n, use->k}) &&
                           (selection_models(s) & MODEL_BIT(model_find(use->model)))))
            use++;
        if (use->q) {
            buffer_printf(out, "%d %d %d %d%s\n", x->q, x->n, x->k, x->d,
                          x->linear ? " linear" : "");
            seconds += x->seconds;
        }
    }
    return seconds;
}
