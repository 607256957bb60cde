#include "trusted/lp/instance.h"

void instance_init(struct instance *in) {
    *in = (struct instance){0};
    mpz_init(in->size);
    for (int r = 0; r < 4; r++)
        mpz_inits(in->phase[r], in->total[r], NULL);
}

void instance_clear(struct instance *in) {
    mpz_clear(in->size);
    for (int r = 0; r < 4; r++)
        mpz_clears(in->phase[r], in->total[r], NULL);
    lp_clear(&in->lp);
    krawtchouk_clear(&in->table);
    for (int n = 0; n < COUNT_OF(in->shorter); n++)
        krawtchouk_clear(&in->shorter[n]);
}

static void set_constants(struct instance *in, const struct item *item) {
    int q = item->cell.q, n = item->cell.n, k = item->cell.k;
    bool dual = 2 * k > n && !models[item->model].never_dual;
    in->item = *item;
    in->q = q;
    in->n = n;
    in->d = item->d;
    in->m = alphabet(q)->modulus;
    in->branch = item_branch(item);
    in->side = dual ? SIDE_DUAL : SIDE_CODE;
    in->dimension = dual ? n - k : k;
    in->phases = dual ? branch_dual(in->branch, n) : in->branch;
    mpz_ui_pow_ui(in->size, q, in->dimension);
    for (int r = 0; r < in->m; r++) {
        alphabet(q)->phase(in->phase[r], &in->phases, in->dimension, r);
        branch_total(in->total[r], &in->phases, q, in->dimension, r);
    }
}

void instance_begin(struct instance *in, const struct item *item, const struct zeros *zeros) {
    assert(cell_validate(item->cell, MODEL_BIT(item->model), NULL) == LCDLP_OK && item->d >= 1);
    set_constants(in, item);
    in->zeros = *zeros;
    in->lp.instance = in;
    in->lp.column_count = in->lp.row_count = 0;
    in->lp.out_of_memory = !krawtchouk_fill(&in->table, in->q, in->n);
}

int instance_build_root(struct instance *in, const struct item *item, const struct zeros *zeros,
                        struct lcdlp_error *error) {
    instance_begin(in, item, zeros);
    models[item->model].build(in);
    return in->lp.out_of_memory ? FAIL_MEMORY(error) : LCDLP_OK;
}

int instance_build(struct instance *in, const struct item *item, struct lcdlp_error *error) {
    return instance_build_root(in, item, &(struct zeros){0}, error);
}

bool vanishes(const struct instance *in, enum side side, int w) {
    assert(0 <= w && w <= in->n);
    return side == SIDE_CODE ? w < in->d || in->zeros.of[UNKNOWN_A][w] : in->zeros.of[UNKNOWN_B][w];
}

void add_weight(mpz_t entry, long factor, const struct instance *in, enum side side, int w,
                int column) {
    if (side == in->side && column == w)
        add_multiple(entry, factor, in->size);
    if (side != in->side && column <= in->n)
        add_multiple(entry, factor, krawtchouk(&in->table, w, column));
}
