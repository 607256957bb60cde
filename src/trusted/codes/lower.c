#include "trusted/codes/lower.h"

#include <stdlib.h>

/* Its nonzero words all weigh q^(k-1). It is self-orthogonal if k >= 3, or if k = 2 and q > 2. So
 * are p copies of any code, since p is 0 in the field. */
struct simplex_code simplex_of(int q, int k) {
    int copies = k >= (q == 2 ? 3 : 2) ? 1 : alphabet(q)->characteristic;
    struct simplex_code s = {copies, copies, copies};
    for (int i = 1; i < k && s.length <= MAX_LENGTH; i++)
        s.length += s.distance *= q;
    return s;
}

struct cell lower_source(struct cell c, enum lower_rule rule) {
    return rule == LOWER_SUBCODE
               ? (struct cell){c.q, c.n, c.k + 1}
               : (struct cell){c.q, c.n - (rule == LOWER_SIMPLEX ? simplex_of(c.q, c.k).length : 1),
                               c.k};
}

static int gain_by_parity(struct cell c, int d) {
    return c.q == 2 && c.k % 2 == 0 ? d % 2 : 0;
}

static void offer(struct lower *best, int d, enum lower_rule rule) {
    if (d > best->d)
        *best = (struct lower){(int16_t)d, rule};
}

/* A zero column or a self-orthogonal code beside the generator matrix leaves its Gram matrix as it
 * is, and adds its distance.
 *
 * An LCD [n,k+1,d] code gives an [n,k,>=d] one. If a word v has <v,v> != 0, take the words that are
 * orthogonal to v. If not, the code is binary and even. Shortening it then leaves a hull of
 * dimension 1, which a column that is 1 on the hull's word removes.
 *
 * A parity column adds p p^T to the Gram matrix G of a binary code, where p is the diagonal of G.
 * That multiplies its determinant by 1 + k, so it stays LCD if k is even (Bouyuklieva). */
static struct lower best_code(const struct lower_table *t, struct cell c) {
    struct lower best = {0};
    /* The zero-sum code is the dual of the repetition code, whose Gram matrix is (n). */
    if (t->trivial && c.k == c.n)
        offer(&best, 1, LOWER_WHOLE_SPACE);
    if (t->trivial && c.k == c.n - 1 && c.n % alphabet(c.q)->characteristic != 0)
        offer(&best, 2, LOWER_ZERO_SUM);
    if (c.k < c.n)
        offer(&best, t->stored(t->context, c), LOWER_STORED);
    for (enum lower_rule rule = LOWER_ZERO_COLUMN; rule <= LOWER_PARITY; rule++) {
        struct cell from = lower_source(c, rule);
        int d = from.k <= from.n ? t->built[from.n][from.k].d : 0;
        if (d)
            offer(&best,
                  d + (rule == LOWER_SIMPLEX  ? simplex_of(c.q, c.k).distance
                       : rule == LOWER_PARITY ? gain_by_parity(c, d)
                                              : 0),
                  rule);
    }
    return best;
}

struct lower lower_built(struct lower_table *t, int n, int k) {
    for (; t->filled < n; t->filled++)
        for (struct cell c = {t->q, t->filled + 1, t->filled + 1}; c.k >= 1; c.k--)
            t->built[c.n][c.k] = best_code(t, c);
    return t->built[n][k];
}

bool lower_table_init(struct lower_table *t) {
    t->built = calloc(MAX_LENGTH + 1, sizeof *t->built);
    t->counted = calloc(MAX_LENGTH + 1, sizeof *t->counted);
    return t->built && t->counted;
}

void lower_table_clear(struct lower_table *t) {
    free(t->built);
    free(t->counted);
}

/* out = q^e - 1 */
static mpz_ptr nonzero_vectors(mpz_t out, int q, int e) {
    mpz_ui_pow_ui(out, q, e);
    mpz_sub_ui(out, out, 1);
    return out;
}

/* points = C(n,w) (q-1)^(w-1), from that of w - 1 */
static void next_shell(mpz_t points, int q, int n, int w) {
    if (w == 1) {
        mpz_set_ui(points, n);
        return;
    }
    mpz_mul_ui(points, points, (unsigned long)(q - 1) * (n - w + 1));
    mpz_divexact_ui(points, points, w);
}

/* A random [n,k] code has on average L projective points of weight below d, and H in its hull:
 *
 *     L = (q^k - 1) light / (q^n - 1),
 *     H = (q^k - 1) (q^(n-k) - 1) isotropic / ((q^n - 1) (q^(n-1) - 1)).
 *
 * If L + H < 1, some code has neither. For q = 2, a hull of dimension 2 has three points, and one
 * more column removes a hull of dimension 1. So there L + H / 3 < 1 at one place less is enough. */
static void count(int16_t *distances, int q, int length) {
    int n = length - (q == 2), share = q == 2 ? 3 : 1;
    mpz_t isotropic, light, shell, room, scale, a, b;
    mpz_inits(isotropic, light, shell, room, scale, a, b, NULL);
    for (int w = 1; w <= n; w++) {
        next_shell(shell, q, n, w);
        if (w % alphabet(q)->characteristic == 0)
            mpz_add(isotropic, isotropic, shell);
    }
    for (int k = n - 1, w = 0; k >= 1; k--) {
        /* With the denominators cleared, the condition is scale light < room. */
        mpz_mul_ui(scale, nonzero_vectors(a, q, n - 1), share);
        mpz_mul(room, scale, nonzero_vectors(a, q, n));
        mpz_mul(b, isotropic, nonzero_vectors(a, q, n - k));
        mpz_submul(room, b, nonzero_vectors(a, q, k));
        mpz_mul(scale, scale, a);
        /* `light` counts the points up to weight w. */
        while (mpz_mul(a, scale, light), mpz_cmp(a, room) < 0) {
            w++;
            next_shell(shell, q, n, w);
            mpz_add(light, light, shell);
        }
        distances[k] = (int16_t)w;
    }
    mpz_clears(isotropic, light, shell, room, scale, a, b, NULL);
}

/* The parity rule applies to the length before, and a subcode to the dimension above. */
int lower_counted(struct lower_table *t, int n, int k) {
    int16_t *row = t->counted[n], shorter[MAX_LENGTH + 2] = {0};
    if (row[0])
        return row[k];
    count(row, t->q, n);
    if (t->q == 2)
        count(shorter, t->q, n - 1);
    for (struct cell c = {t->q, n, n - 1}; c.k >= 1; c.k--)
        row[c.k] = (int16_t)max_int(max_int(row[c.k], row[c.k + 1]),
                                    shorter[c.k] + gain_by_parity(c, shorter[c.k]));
    row[0] = 1; /* it is filled */
    return row[k];
}
