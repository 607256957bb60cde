/* A choice of cells and models. All zero chooses everything. */
#pragma once
#include "table/request/int_set.h"

struct selection {
    struct int_set q, n, k;
    unsigned models;
};

static inline bool selection_has_cell(const struct selection *s, struct cell cell) {
    return int_set_admits(&s->q, cell.q) && int_set_admits(&s->n, cell.n) &&
           int_set_admits(&s->k, cell.k);
}

static inline unsigned selection_models(const struct selection *s) {
    return s->models ? s->models : MODEL_BIT(MODEL_COUNT) - 1;
}
