#include "report/code_report.h"

static int bound_of(const struct progress *bounds, int model) {
    struct bound bound = {.bound = singleton_bound(bounds->cell)};
    progress_bound(&bound, bounds, model);
    return bound.bound;
}

static int best_bound(const struct progress *bounds) {
    int best = singleton_bound(bounds->cell);
    for (int m = 0; m < MODEL_COUNT; m++)
        if (bounds->wanted & MODEL_BIT(m))
            best = min_int(best, bound_of(bounds, m));
    return best;
}

static void put_weights(struct buffer *out, const char *name, mpz_t *weights, int n) {
    buffer_printf(out, "%-18s", name);
    for (int w = 0; w <= n; w++)
        if (mpz_sgn(weights[w])) {
            buffer_printf(out, "%s%d:", w ? " " : "", w);
            buffer_integer(out, weights[w]);
        }
    buffer_puts(out, "\n");
}

void code_report_text(struct buffer *out, const struct analysis *code,
                      const struct progress *bounds) {
    struct cell c = code->cell;
    const struct branch *b = &code->branch;
    int best = best_bound(bounds);
    buffer_printf(out, "code              [%d,%d,%d] over GF(%d)\n", c.n, c.k, code->distance, c.q);
    buffer_printf(out, "hull dimension    %d\n", code->hull);
    buffer_printf(out, "LCD               %s: the Gram matrix is %ssingular, and |W(%s)|^2 = ",
                  code->lcd ? "yes" : "no", code->lcd ? "non" : "", c.q == 2 ? "i" : "omega");
    buffer_integer(out, *code->gauss_norm);
    buffer_printf(out, " is %s%d^%d\n", code->lcd ? "" : "not ", c.q, c.k);
    buffer_printf(out, "minimum distance  %d\ndual distance     %d\n", code->distance,
                  code->dual_distance);
    put_weights(out, "weights", code->weights, c.n);
    put_weights(out, "dual weights", code->dual_weights, c.n);
    if (code->lcd && c.q == 2)
        buffer_printf(out, "branch            tau = %c, beta = %d, eta = %d\n", b->even ? 'E' : 'O',
                      b->beta, b->eta);
    else if (code->lcd)
        buffer_printf(out, "branch            epsilon = %+d\n", b->epsilon);
    buffer_printf(out, "certified bound   %d for LCD codes", best);
    const char *opening = " (";
    for (int m = 0; m < MODEL_COUNT; m++)
        if (bounds->wanted & MODEL_BIT(m)) {
            buffer_printf(out, "%s%s %d", opening, models[m].name, bound_of(bounds, m));
            opening = ", ";
        }
    buffer_puts(out, ")\n");
    if (code->lcd)
        buffer_printf(out, "gap to the bound  %d%s\n", best - code->distance,
                      best == code->distance ? ": the code is optimal among LCD codes" : "");
}

static void put_weight_array(struct buffer *out, const char *key, mpz_t *weights, int n) {
    buffer_printf(out, ",\n \"%s\": [", key);
    for (int w = 0; w <= n; w++) {
        buffer_puts(out, w ? ", \"" : "\"");
        buffer_integer(out, weights[w]);
        buffer_puts(out, "\"");
    }
    buffer_puts(out, "]");
}

void code_report_json(struct buffer *out, const struct analysis *code,
                      const struct progress *bounds) {
    struct cell c = code->cell;
    const struct branch *b = &code->branch;
    buffer_printf(
        out,
        "{\"q\": %d, \"n\": %d, \"k\": %d, \"minimum_distance\": %d, \"dual_distance\": %d,"
        "\n \"hull_dimension\": %d, \"lcd\": %s, \"gauss_norm\": \"",
        c.q, c.n, c.k, code->distance, code->dual_distance, code->hull,
        code->lcd ? "true" : "false");
    buffer_integer(out, *code->gauss_norm);
    buffer_puts(out, "\",\n \"branch\": ");
    if (!code->lcd)
        buffer_puts(out, "null");
    else if (c.q == 2)
        buffer_printf(out, "{\"tau\": \"%c\", \"beta\": %d, \"eta\": %d}", b->even ? 'E' : 'O',
                      b->beta, b->eta);
    else
        buffer_printf(out, "{\"epsilon\": %d}", b->epsilon);
    put_weight_array(out, "weights", code->weights, c.n);
    put_weight_array(out, "dual_weights", code->dual_weights, c.n);
    const char *opening = ",\n \"bounds\": {";
    for (int m = 0; m < MODEL_COUNT; m++)
        if (bounds->wanted & MODEL_BIT(m)) {
            buffer_printf(out, "%s\"%s\": %d", opening, models[m].name, bound_of(bounds, m));
            opening = ", ";
        }
    buffer_printf(out, "}, \"bound\": %d, \"gap\": ", best_bound(bounds));
    if (code->lcd)
        buffer_printf(out, "%d}\n", best_bound(bounds) - code->distance);
    else
        buffer_puts(out, "null}\n");
}
