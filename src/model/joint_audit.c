/* Checks a witness of the reduced joint LP against the paper's own form (definition A.1), in M.
 * The counting LP's rows are the same in both forms and are not checked again. */
#include "model/joint.h"

/* M and two polynomials like it, as arrays indexed by the exponents (b, c, e). Every number is
 * scaled by 2^k times the witness's denominator. */
struct audit {
    const struct instance *in;
    int n, k;
    mpz_t *m, *half, *image;
    mpz_t *a, *b;                /* the two weight distributions */
    mpz_t *by_x, *by_y, *by_sum; /* marginals of M by wt(x), wt(y) and wt(x+y) */
};

static int at(int n, int b, int c, int e) {
    return (b * (n + 1) + c) * (n + 1) + e;
}

static void add_multiple(mpz_t out, mpz_t value, int64_t factor) {
    if (factor > 0)
        mpz_addmul_ui(out, value, (unsigned long)factor);
    else if (factor < 0)
        mpz_submul_ui(out, value, (unsigned long)-factor);
}

/* Substitutes (x0+x1, x0-x1, x2+x3, x2-x3) and then exchanges x1 and x2. Doing so twice
 * substitutes H_4 x, with x1 and x2 exchanged. */
static void butterfly(mpz_t *out, mpz_t *in, const struct joint_table *table, int n) {
    for (int w = 0; w <= n; w++)
        for (int b0 = 0; b0 <= n - w; b0++)
            for (int e0 = 0; e0 <= w; e0++) {
                mpz_t *from = &in[at(n, b0, w - e0, e0)];
                for (int b = 0; mpz_sgn(*from) && b <= n - w; b++)
                    for (int e = 0; e <= w; e++)
                        add_multiple(out[at(n, w - e, b, e)], *from,
                                     table->krawtchouk[n - w][b][b0] * table->krawtchouk[w][e][e0]);
            }
}

static void expand(struct audit *t, mpz_t *point) {
    int n = t->n;
    for (int column = 0; column < t->in->lp.column_count; column++)
        for (int b = 0; mpz_sgn(point[column]) && b <= n; b++)
            for (int c = 0; b + c <= n; c++)
                for (int e = 0; b + c + e <= n; e++)
                    add_multiple(t->m[at(n, b, c, e)], point[column],
                                 joint_coefficient(t->in, b, c, e, column));
    krawtchouk_transform(t->b, &t->in->table, point);
    for (int w = 0; w <= n; w++)
        mpz_mul_2exp(t->a[w], point[w], (mp_bitcnt_t)t->k);
    butterfly(t->half, t->m, t->in->joint, n);
    butterfly(t->image, t->half, t->in->joint, n);
}

/* Whether left = 2^shift right. Overwrites `left`. */
static bool is_shifted(mpz_t left, mpz_t right, int shift) {
    mpz_submul_ui(left, right, 1UL << shift);
    return mpz_sgn(left) == 0;
}

/* The name of a constraint that M(., b, c, e) breaks, or NULL. */
static const char *check_entry(struct audit *t, int b, int c, int e) {
    mpz_t *m = &t->m[at(t->n, b, c, e)];
    mpz_add(t->by_x[c + e], t->by_x[c + e], *m);
    mpz_add(t->by_y[b + e], t->by_y[b + e], *m);
    mpz_add(t->by_sum[b + c], t->by_sum[b + c], *m);
    if (mpz_sgn(*m) < 0)
        return "nonnegativity";
    if (mpz_sgn(*m) && e % 2)
        return "orthogonality";
    if (mpz_sgn(*m) && c + e >= 1 && c + e < t->in->d)
        return "minimum distance";
    if (mpz_sgn(*m) && b + c == 0 && e > 0)
        return "diagonal";
    return is_shifted(t->image[at(t->n, c, b, e)], *m, t->n) ? NULL : "invariance";
}

static const char *check_weight(struct audit *t, int w) {
    if (mpz_cmp(t->m[at(t->n, w, 0, 0)], t->b[w]) || mpz_cmp(t->m[at(t->n, 0, w, 0)], t->a[w]))
        return "boundary";
    if (!is_shifted(t->by_x[w], t->a[w], t->n - t->k) || !is_shifted(t->by_y[w], t->b[w], t->k))
        return "marginal";
    mpz_submul(t->by_sum[w], t->a[0], krawtchouk(&t->in->table, w, 0));
    return mpz_sgn(t->by_sum[w]) ? "shell sum" : NULL;
}

int joint_audit(const struct instance *in, mpz_t *point, struct lcdlp_error *error) {
    int n = in->n, line = n + 1, cube = line * line * line, count = 3 * cube + 5 * line;
    struct audit t = {.in = in, .n = n, .k = in->dimension, .m = integers_new(count)};
    if (!t.m)
        return FAIL_MEMORY(error);
    t.half = t.m + cube;
    t.image = t.half + cube;
    t.a = t.image + cube;
    t.b = t.a + line;
    t.by_x = t.b + line;
    t.by_y = t.by_x + line;
    t.by_sum = t.by_y + line;
    expand(&t, point);

    const char *broken = NULL;
    for (int b = 0; b <= n; b++)
        for (int c = 0; b + c <= n; c++)
            for (int e = 0; !broken && b + c + e <= n; e++)
                broken = check_entry(&t, b, c, e);
    for (int w = 0; !broken && w <= n; w++)
        broken = check_weight(&t, w);
    integers_free(t.m, count);
    if (broken)
        return FAIL(error, LCDLP_FAILED, "the witness breaks the paper's %s constraint", broken);
    return LCDLP_OK;
}
