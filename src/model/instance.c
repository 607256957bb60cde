#include "model/instance.h"

#include <stdlib.h>

void instance_init(struct instance *instance) {
    *instance = (struct instance){0};
    mpz_inits(instance->size, instance->minus_size, instance->scratch, NULL);
    for (int r = 0; r < 4; r++) {
        mpz_inits(instance->phase[r], instance->total[r], instance->less_m[r], NULL);
        mpz_init_set_si(instance->minus_one[r], -1);
    }
}

void instance_clear(struct instance *instance) {
    mpz_clears(instance->size, instance->minus_size, instance->scratch, NULL);
    for (int r = 0; r < 4; r++)
        mpz_clears(instance->phase[r], instance->total[r], instance->less_m[r],
                   instance->minus_one[r], NULL);
    lp_clear(&instance->lp);
    krawtchouk_clear(&instance->table);
    free(instance->joint);
}

static void set_constants(struct instance *in, const struct item *item) {
    const struct model *model = &models[item->model];
    int q = item->cell.q, n = item->cell.n, k = item->cell.k;
    bool dual = 2 * k > n && !model->never_dual;
    in->item = *item;
    in->q = q;
    in->n = n;
    in->d = item->d;
    in->branch = item_branch(item);
    in->side = dual ? SIDE_DUAL : SIDE_CODE;
    in->dimension = dual ? n - k : k;
    in->phases = dual ? branch_dual(in->branch, n) : in->branch;
    mpz_ui_pow_ui(in->size, (unsigned long)q, (unsigned long)in->dimension);
    for (int r = 0; model->branching != BRANCH_NONE && r < weight_modulus(q); r++) {
        branch_phase(in->phase[r], &in->phases, q, in->dimension, r);
        branch_total(in->total[r], &in->phases, q, in->dimension, r);
    }
}

int instance_build(struct instance *instance, const struct item *item, struct lcdlp_error *error) {
    struct cell cell = item->cell;
    if (!krawtchouk_fill(&instance->table, cell.q, cell.n))
        return FAIL_MEMORY(error);
    set_constants(instance, item);
    struct lp *lp = &instance->lp;
    lp->column_count = lp->row_count = 0;
    lp->merged = lp->out_of_memory = false;
    lp->context = instance;
    lp->lines = instance->table.values;
    lp->line_width = cell.n + 1;
    lp->period = weight_modulus(cell.q);
    lp->mirrored = cell.q == 2; /* K_(n-j)(w) = (-1)^w K_j(w) */
    lp->twin_scratch = instance->scratch;
    lp->variant = ((int64_t)item->d * MODEL_COUNT + item->model) * MAX_BRANCHES + item->branch;
    models[item->model].build(instance);
    if (lp->out_of_memory)
        return FAIL_MEMORY(error);
    /* The shared rows depend on the cell, on the choice of S and on the merging of columns. */
    int form = models[item->model].never_dual ? 2 : lp->merged;
    lp->family = (((int64_t)cell.q * 2048 + cell.n) * 2048 + cell.k) * 4 + form;
    return LCDLP_OK;
}

mpz_srcptr weight_entry(const struct instance *instance, enum side side, int w, int column) {
    if (column > instance->n)
        return lp_zero;
    if (side != instance->side)
        return krawtchouk(&instance->table, w, column);
    return column == w ? instance->size : lp_zero;
}

void instance_weights(mpz_t *code, mpz_t *dual, const struct instance *instance, mpz_t *point) {
    mpz_t *x = instance->side == SIDE_CODE ? code : dual, *y = x == code ? dual : code;
    for (int w = 0; w <= instance->n; w++)
        mpz_set(x[w], point[w]);
    for (int w = 0; w <= instance->n; w++)
        if (instance->lp.columns[w].twin)
            mpz_set(x[instance->lp.columns[w].twin], point[w]);
    krawtchouk_transform(y, &instance->table, x);
    for (int w = 0; w <= instance->n; w++)
        mpz_mul(x[w], x[w], instance->size);
}
