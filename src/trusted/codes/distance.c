#include "trusted/codes/distance.h"

#include <stdlib.h>
#include <string.h>

static const uint64_t most_words = UINT64_C(1) << CODE_WORDS_EXPONENT;
static const uint64_t few_words = UINT64_C(1) << 20;

/* Goes through sums of rows, and counts them by weight. */
struct sums {
    int q, n, k;
    const struct vector *rows;
    int least; /* a lighter sum is refused */
    uint64_t counts[MAX_LENGTH + 1];
    struct effort *effort;
    struct lcdlp_error *error;
    struct vector (*multiples)[MAX_Q - 1]; /* of each row */
};

/* The sums of `count` rows, up to multiples: C(k, count) (q-1)^(count-1). Where that is above the
 * limit, so is the result. */
static uint64_t sums_of(int q, int k, int count) {
    uint64_t sums = k;
    for (int i = 1; i < count && sums <= most_words; i++)
        sums = sums * (q - 1) * (k - i) / (i + 1);
    return sums;
}

static uint64_t all_sums(int q, int k) {
    uint64_t sums = 0;
    for (int i = 0; i < k && sums <= most_words; i++)
        sums = sums * q + 1;
    return sums;
}

/* Adds nonzero multiples of exactly `count` rows, from row `first` on, in every way. All multiples
 * of a word have one weight, so the very first factor is 1. */
// NOLINTNEXTLINE(misc-no-recursion)
static int add_rows(struct sums *s, const struct vector *start, int first, int count) {
    int q = s->q, parts = (s->n + TUPLE_LENGTH - 1) / TUPLE_LENGTH, factors = first ? q - 1 : 1;
    struct effort *e = s->effort;
    struct vector word;
    for (int r = first; r + count <= s->k; r++)
        for (const struct vector *row = s->multiples[r]; row < s->multiples[r] + factors; row++) {
            int weight = 0;
            for (int i = 0; i < parts; i++)
                weight += tuple_weight(word.part[i] = tuple_sum(q, start->part[i], row->part[i]));
            if (count > 1) {
                TRY(add_rows(s, &word, r + 1, count - 1));
                continue;
            }
            if (weight < s->least)
                return REFUSE(s->error, "the code has a word of weight below d");
            s->counts[weight]++;
            if (++e->tried % few_words == 0)
                TRY(ticker_tick(&e->ticker, e->tried, e->words, "words of a code", s->error));
        }
    return LCDLP_OK;
}

/* The sums of `fewest` to `most` rows. */
static int try_sums(struct sums *s, int fewest, int most) {
    int status =
        (s->multiples = calloc(s->k + 1, sizeof *s->multiples)) ? LCDLP_OK : FAIL_MEMORY(s->error);
    for (int r = 0; !status && r < s->k; r++)
        for (int factor = 1; factor < s->q; factor++)
            vector_add(s->q, s->n, &s->multiples[r][factor - 1], factor, &s->rows[r]);
    for (int count = fewest; !status && count <= most; count++)
        status = add_rows(s, &(struct vector){0}, 0, count);
    free(s->multiples);
    return status;
}

int least_weight_of_rows(int q, int n, const struct vector *rows, int count) {
    struct sums s = {q, n, count, rows, .effort = &(struct effort){0}};
    int weight = 0;
    for (int status = try_sums(&s, 1, count); !status && weight < n && !s.counts[weight];)
        weight++;
    return weight;
}

/* By MacWilliams' identities, the code has no word of weight w exactly if the sum of K_w over
 * the weights of the dual's words is 0. */
static int check_by_dual(const struct generator *code, struct effort *effort,
                         struct lcdlp_error *error) {
    struct generator dual = generator_dual(code);
    long q = code->q, n = code->n;
    struct sums s = {code->q, code->n, dual.k, dual.rows, .effort = effort, .error = error};
    mpz_t *totals = integers_new(code->d), before, now;
    int status = totals && !dual.failed ? try_sums(&s, 1, s.k) : FAIL_MEMORY(error);
    mpz_inits(before, now, NULL);
    for (long j = 0; !status && j <= n; j++) {
        mpz_set_ui(before, 0);
        mpz_set_ui(now, j ? (q - 1) * s.counts[j] : 1);
        /* (w+1) K_(w+1)(j) = ((q-1)(n-w) + w - qj) K_w(j) - (q-1)(n-w+1) K_(w-1)(j) */
        for (long w = 0; w + 1 < code->d; w++) {
            long factor = (q - 1) * (n - w) + w - q * j;
            mpz_mul_si(before, before, -(q - 1) * (n - w + 1));
            (factor < 0 ? mpz_submul_ui : mpz_addmul_ui)(before, now, labs(factor));
            mpz_divexact_ui(before, before, w + 1);
            mpz_swap(before, now);
            mpz_add(totals[w + 1], totals[w + 1], now);
        }
    }
    for (int w = 1; !status && w < code->d; w++)
        if (mpz_sgn(totals[w]))
            status = REFUSE(error, "the code has a word of weight below d");
    mpz_clears(before, now, NULL);
    integers_free(totals, code->d);
    generator_clear(&dual);
    return status;
}

/* Makes the rows diagonal on the next set of columns, marks it as used, and returns its rank.
 * That set lies in block j, or for blocks of 1 anywhere. */
static int next_set(struct generator *b, bool *used, int block, int j) {
    const struct alphabet *f = alphabet(b->q);
    int rank = 0;
    for (int c = block > 1 ? j * block : 0; c < (block > 1 ? (j + 1) * block : b->n); c++) {
        struct vector pivot = {0};
        int r = rank;
        while (r < b->k && vector_entry(&b->rows[r], c) == 0)
            r++;
        if (used[c] || r == b->k)
            continue;
        vector_add(b->q, b->n, &pivot, f->inverse[vector_entry(&b->rows[r], c)], &b->rows[r]);
        b->rows[r] = b->rows[rank];
        for (r = 0; r < b->k; r++)
            vector_add(b->q, b->n, &b->rows[r], f->negative[vector_entry(&b->rows[r], c)], &pivot);
        b->rows[rank++] = pivot;
        used[c] = true;
    }
    return rank;
}

/* Brouwer and Zimmermann's method. Take disjoint sets of columns, of ranks r_j, each with a
 * basis that is diagonal on it. A word that is not a sum of t_j or fewer rows of basis j has at
 * least e = t_j + 1 - (k - r_j) entries that are not 0 in set j. If that holds of all its
 * shifts, it has at least e m / r_j in the block of m places (Chen). So once all those sums
 * have been tried, every other word weighs at least the total of these numbers. And if t_0 = k,
 * there is no other.
 *
 * This raises the t_j in turn until they prove the distance, and returns the number of sums. */
static uint64_t choose_depths(int *depths, const struct generator *code, int block) {
    struct generator b = generator_copy(code);
    int ranks[MAX_LENGTH], entries[MAX_LENGTH] = {0}, sets = 0, total = 0;
    bool used[MAX_LENGTH] = {0};
    uint64_t words = 0, all = all_sums(b.q, b.k);
    while (sets < b.n / block && ((ranks[sets] = next_set(&b, used, block, sets)) || block > 1))
        sets++;
    for (int t = 1; t <= b.k; t++)
        for (int j = 0; j < sets && total < code->d; j++) {
            int e = t + 1 - (b.k - ranks[j]);
            if (e <= 0 || ranks[j] == 0)
                continue;
            while (depths[j] < t)
                words += sums_of(b.q, b.k, ++depths[j]);
            total -= entries[j];
            total += entries[j] = block > 1 ? (e * block + ranks[j] - 1) / ranks[j] : e;
        }
    if (b.failed || total < code->d || (all <= most_words && all < words)) {
        memset(depths, 0, MAX_LENGTH * sizeof *depths);
        depths[0] = code->k;
        words = all_sums(code->q, code->k);
    }
    generator_clear(&b);
    return words;
}

uint64_t distance_cost(const struct generator *code, int block) {
    uint64_t words = choose_depths((int[MAX_LENGTH]){0}, code, block),
             dual = all_sums(code->q, code->n - code->k);
    return dual < words ? dual : words;
}

/* Short sums go first, so a false claim is mostly refuted even if its proof is too costly. */
static int check_sums(const struct generator *code, int block, const int *depths, int t,
                      struct effort *effort, struct lcdlp_error *error) {
    struct generator b = generator_copy(code);
    struct sums s = {b.q, b.n, b.k, b.rows, code->d, .effort = effort, .error = error};
    bool used[MAX_LENGTH] = {0};
    int status = b.failed ? FAIL_MEMORY(error) : LCDLP_OK, last = code->n / block - 1;
    while (last >= 0 && depths[last] < t)
        last--;
    for (int j = 0; !status && j <= last; j++) {
        next_set(&b, used, block, j);
        if (t > depths[j])
            continue;
        if ((effort->too_costly = effort->words > most_words && sums_of(b.q, b.k, t) > few_words))
            status = REFUSE(error,
                            "not checked: its proof takes more than the limit of 2^%d words; lower "
                            "its d, or remove the line",
                            CODE_WORDS_EXPONENT);
        else
            status = try_sums(&s, t, t);
    }
    generator_clear(&b);
    return status;
}

int distance_check(const struct generator *code, int block, struct effort *effort,
                   struct lcdlp_error *error) {
    int depths[MAX_LENGTH] = {0}, deepest = 0;
    uint64_t words = choose_depths(depths, code, block),
             dual = all_sums(code->q, code->n - code->k);
    effort->words += dual < words ? dual : words;
    if (dual < words && effort->words <= most_words)
        return check_by_dual(code, effort, error);
    for (int j = 0; j < code->n; j++)
        deepest = max_int(deepest, depths[j]);
    for (int t = 1; t <= deepest; t++)
        TRY(check_sums(code, block, depths, t, effort, error));
    return LCDLP_OK;
}
