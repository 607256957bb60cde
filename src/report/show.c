#include "report/show.h"

#include "code/macwilliams.h"
#include "report/exports.h"
#include "report/legend.h"
#include "store/catalogue.h"

#include <stdio.h>
#include <string.h>

enum { MOST_SHOWN = MODEL_COUNT * (MAX_BRANCHES + 1) };

struct show {
    struct buffer *out;
    struct catalogue catalogue;
    const struct catalogue_entry *cited[MOST_SHOWN];
    int count;
    bool missing;
};

/* Appends a reference to the first certificate that supports the bound and covers these full
 * branches: a witness if there are none. */
static void cite(struct show *s, const struct bound *bound, unsigned branches) {
    for (int i = 0; i < s->catalogue.count; i++) {
        const struct catalogue_entry *entry = &s->catalogue.entries[i];
        if (!catalogue_supports(entry, bound) ||
            (entry->claim.kind == CLAIM_WITNESS) != (branches == 0) ||
            (branches & ~item_branch(&entry->claim.item).covers))
            continue;
        int number = 0;
        while (number < s->count && s->cited[number] != entry)
            number++;
        s->count = max_int(s->count, number + 1);
        s->cited[number] = entry;
        buffer_printf(s->out, "certificate %d\n", number + 1);
        return;
    }
    s->missing = true;
    buffer_puts(s->out, "NO CERTIFICATE\n");
}

static void put_claim(struct show *s, const struct bound *bound) {
    struct branch branches[MAX_BRANCHES];
    int count = model_branches(branches, bound->model, bound->cell);
    buffer_printf(s->out, "\n%s: d <= %d, %s\n", models[bound->model].name, bound->bound,
                  status_names[bound->status]);
    if (bound->status == STATUS_SCREENED) {
        buffer_puts(s->out, "  There is no proof. Sweep with --certify all to get one.\n");
        return;
    }
    if (bound->status == STATUS_CERTIFIED || bound->lower > 1) {
        buffer_printf(s->out, "  d = %d is feasible: ", bound->lower);
        cite(s, bound, 0);
    }
    if (bound->bound == singleton_bound(bound->cell)) {
        buffer_printf(s->out, "  d = %d exceeds the Singleton bound\n", bound->bound + 1);
        return;
    }
    for (int b = 0; b < count; b++) {
        buffer_printf(s->out, "  d = %d is infeasible in branch %s: ", bound->bound + 1,
                      branches[b].name);
        cite(s, bound, branches[b].covers);
    }
}

static void put_value(struct buffer *out, const char *name, mpz_srcptr numerator,
                      mpz_srcptr denominator) {
    if (mpz_sgn(numerator) == 0)
        return;
    buffer_printf(out, "  %-12s = ", name);
    if (!mpz_divisible_p(numerator, denominator)) {
        char approximation[40];
        mpf_t a, b;
        mpf_inits(a, b, NULL);
        mpf_set_z(a, numerator);
        mpf_set_z(b, denominator);
        mpf_div(a, a, b);
        gmp_snprintf(approximation, sizeof approximation, "%.6Fg", a);
        buffer_printf(out, "%s, exactly ", approximation);
        mpf_clears(a, b, NULL);
    }
    buffer_fraction(out, numerator, denominator);
    buffer_puts(out, "\n");
}

/* The weight distributions of C and its dual at a point, times |S| point[0]. */
static void instance_weights(mpz_t *code, mpz_t *dual, const struct instance *in, mpz_t *point) {
    mpz_t *x = in->side == SIDE_CODE ? code : dual, *y = x == code ? dual : code;
    for (int w = 0; w <= in->n; w++)
        mpz_set(x[w], point[w]);
    for (int w = 0; w <= in->n; w++)
        if (in->lp.columns[w].twin)
            mpz_set(x[in->lp.columns[w].twin], point[w]);
    macwilliams(y, &in->table, x);
    for (int w = 0; w <= in->n; w++)
        mpz_mul(x[w], x[w], in->size);
}

static void put_witness(struct buffer *out, const struct record *proof, mpz_t *weights) {
    const struct instance *in = &proof->instance;
    mpz_t *x = proof->certificate.values;
    instance_weights(weights, weights + in->n + 1, in, x);
    for (int i = 0; i < 2 * (in->n + 1); i++) {
        struct label label = {i <= in->n ? "A" : "B", 1, {i % (in->n + 1)}};
        if (label.at[0] == 0)
            buffer_printf(out, "Weight distribution of the %s:\n", i ? "dual" : "code");
        put_value(out, label_text(&label).text, weights[i], weights[0]);
    }
    if (in->lp.column_count > in->n + 1)
        buffer_puts(out, "Other unknowns:\n");
    for (int c = in->n + 1; c < in->lp.column_count; c++)
        put_value(out, label_text(&in->lp.columns[c].label).text, x[c], x[0]);
}

static void put_farkas(struct buffer *out, const struct record *proof, mpz_t *sums) {
    const struct lp *lp = &proof->instance.lp;
    buffer_puts(out, "Multiply these rows and add them:\n");
    for (int row = 0; row < lp->row_count; row++) {
        if (mpz_sgn(proof->certificate.values[row]) == 0)
            continue;
        buffer_printf(out, "  %-13s %s 0  times  ", label_text(&lp->rows[row].label).text,
                      lp->rows[row].sense == EQUAL_TO_ZERO ? " =" : ">=");
        buffer_integer(out, proof->certificate.values[row]);
        buffer_puts(out, "\n");
    }
    farkas_sums(sums, lp, &proof->certificate);
    buffer_puts(out, "The sum must be >= 0, but it is\n");
    for (int c = 0; c < lp->column_count; c++)
        if (mpz_sgn(sums[c])) {
            buffer_puts(out, "  ");
            buffer_integer(out, sums[c]);
            buffer_printf(out, "%s%s\n", c ? " " : "",
                          c ? label_text(&lp->columns[c].label).text : "");
        }
    buffer_puts(out, "which is negative: a contradiction.\n");
}

static int put_certificate(struct show *s, int number, struct lcdlp_error *error) {
    const struct record *proof = &s->catalogue.record;
    int status = catalogue_load(&s->catalogue, s->cited[number], error);
    if (status)
        return status;
    const struct instance *in = &proof->instance;
    int size = in->lp.column_count + 2 * in->n + 2;
    bool witness = proof->certificate.kind == CERTIFICATE_WITNESS;
    mpz_t *scratch = integers_new(size);
    if (!scratch)
        return FAIL_MEMORY(error);
    buffer_printf(s->out, "\nCertificate %d, checked: %s is %s\n", number + 1,
                  item_text(&in->item).text, witness ? "feasible" : "infeasible");
    if (witness) {
        put_witness(s->out, proof, scratch);
    } else {
        buffer_printf(s->out, "Here S is the %s.\n",
                      in->side == SIDE_CODE ? "code, X = A and Y = B" : "dual, X = B and Y = A");
        put_farkas(s->out, proof, scratch);
    }
    integers_free(scratch, size);
    return LCDLP_OK;
}

static void put_legend(struct show *s) {
    unsigned used = 0;
    for (int i = 0; i < s->count; i++)
        if (s->cited[i]->claim.kind == CLAIM_FARKAS)
            used |= MODEL_BIT(s->cited[i]->claim.item.model) |
                    models[s->cited[i]->claim.item.model].refines;
    if (used)
        buffer_puts(s->out, "\nThe rows, with X the weights of S, and Y those of its dual:\n");
    legend_put(s->out, used);
}

static int put_cell(struct show *s, const struct bounds *bounds, struct cell cell,
                    unsigned model_set, struct lcdlp_error *error) {
    bool any = false;
    buffer_printf(s->out, "LCD codes with q = %d, n = %d, k = %d\n", cell.q, cell.n, cell.k);
    if (cell.q == 2)
        buffer_puts(s->out, "A branch is named by its tau, beta and eta.\n");
    for (int m = 0; m < MODEL_COUNT; m++) {
        const struct bound *bound = model_set & MODEL_BIT(m) ? bounds_find(bounds, cell, m) : NULL;
        if (bound)
            put_claim(s, bound);
        any = any || bound;
    }
    if (!any)
        return FAIL_INPUT(error, "the folder has no such bound for q=%d n=%d k=%d", cell.q, cell.n,
                          cell.k);
    int status = LCDLP_OK;
    for (int i = 0; !status && i < s->count; i++)
        status = put_certificate(s, i, error);
    put_legend(s);
    if (!status && s->missing)
        return FAIL(error, LCDLP_FAILED, "a certificate of this cell is missing");
    return status;
}

int show_cell(struct buffer *out, const char *folder, struct cell cell, unsigned model_set,
              struct lcdlp_error *error) {
    struct show s = {.out = out};
    struct bounds bounds = {0};
    catalogue_init(&s.catalogue, NULL);
    int status;
    if (!(status = bounds_read(&bounds, folder, error)) &&
        !(status = catalogue_read(&s.catalogue, folder, error)))
        status = put_cell(&s, &bounds, cell, model_set, error);
    catalogue_clear(&s.catalogue);
    bounds_clear(&bounds);
    return status;
}
