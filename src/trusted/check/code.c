#include "trusted/check/code.h"

#include <assert.h>
#include <stdint.h>
#include <string.h>

/* A vector of up to 128 entries, as the sets of places where each bit of the digit is set. */
__extension__ typedef unsigned __int128 places;
struct vector {
    places ones, twos;
};

struct basis {
    int q, n, k;
    struct vector rows[CODE_MAX_LENGTH];
};

static int entry(struct vector v, int place) {
    return (int)(v.ones >> place & 1) + 2 * (int)(v.twos >> place & 1);
}

static void set_entry(struct vector *v, int place, int value) {
    v->ones |= (places)(value % 2) << place;
    v->twos |= (places)(value / 2) << place;
}

static struct vector sum(int q, struct vector a, struct vector b) {
    if (q != 3)
        return (struct vector){a.ones ^ b.ones, a.twos ^ b.twos};
    places a_zero = ~(a.ones | a.twos), b_zero = ~(b.ones | b.twos);
    return (struct vector){(a.ones & b_zero) | (a_zero & b.ones) | (a.twos & b.twos),
                           (a.twos & b_zero) | (a_zero & b.twos) | (a.ones & b.ones)};
}

static int weight(struct vector v) {
    places support = v.ones | v.twos;
    return __builtin_popcountll((uint64_t)support) +
           __builtin_popcountll((uint64_t)(support >> 64));
}

/* Gaussian elimination on the columns that are not yet `used`, from left to right. It returns their
 * rank r, and marks r of them as used: in the i-th of these, row i alone is not 0. */
static int eliminate(struct basis *b, bool *used) {
    int rank = 0;
    for (int c = 0; c < b->n; c++) {
        int r = rank;
        while (r < b->k && entry(b->rows[r], c) == 0)
            r++;
        if (used[c] || r == b->k)
            continue;
        struct vector pivot = b->rows[r];
        b->rows[r] = b->rows[rank];
        for (r = 0; r < b->k; r++)
            while (entry(b->rows[r], c) != 0)
                b->rows[r] = sum(b->q, b->rows[r], pivot);
        b->rows[rank++] = pivot;
        used[c] = true;
    }
    return rank;
}

static int rank_of(struct basis b) {
    return eliminate(&b, (bool[CODE_MAX_LENGTH]){0});
}

static struct basis gram_matrix(const struct basis *b) {
    struct basis gram = {b->q, b->k, b->k, {{0}}};
    for (int i = 0; i < b->k; i++)
        for (int j = 0; j < b->k; j++) {
            int product = 0;
            for (int c = 0; c < b->n; c++)
                product = field_add_product(b->q, product, entry(b->rows[i], c),
                                            alphabet(b->q)->conjugate[entry(b->rows[j], c)]);
            set_entry(&gram.rows[i], j, product);
        }
    return gram;
}

/* Brouwer and Zimmermann's method. Take disjoint sets of columns, of ranks r_j, each with a basis
 * that is diagonal on it. A word that is not a sum of t_j or fewer rows of basis j has at least
 * t_j + 1 - (k - r_j) entries that are not 0 in set j. So once all those sums have been tried,
 * every other word weighs at least the total of these numbers. And if t_0 = k, there is no other.
 */
struct proof {
    int depth[CODE_MAX_LENGTH]; /* the t_j */
    int d;
    uint64_t words, tried; /* the number of those sums, and of those that have been tried */
    struct ticker ticker;
    struct lcdlp_error *error;
};

static const uint64_t most_words = UINT64_C(1) << CODE_WORDS_EXPONENT;
static const uint64_t few_words = UINT64_C(1) << 20;

/* The sums of `count` rows, up to multiples: C(k, count) (q-1)^(count-1). Where that is above the
 * limit, so is the result. */
static uint64_t sums_of(const struct basis *b, int count) {
    uint64_t sums = b->k;
    for (int i = 1; i < count && sums <= most_words; i++)
        sums = sums * (b->q - 1) * (b->k - i) / (i + 1);
    return sums;
}

/* Raises the t_j in turn until they prove the distance. */
static void choose_depths(struct proof *p, struct basis b) {
    int ranks[CODE_MAX_LENGTH + 1], entries[CODE_MAX_LENGTH] = {0}, sets = 0, total = 0;
    bool used[CODE_MAX_LENGTH] = {0};
    while ((ranks[sets] = eliminate(&b, used)) > 0)
        sets++;
    for (int t = 1; t <= b.k; t++)
        for (int j = 0; j < sets && total < p->d; j++) {
            int promised = t + 1 - (b.k - ranks[j]);
            if (promised <= 0)
                continue;
            while (p->depth[j] < t)
                p->words += sums_of(&b, ++p->depth[j]);
            total += promised - entries[j];
            entries[j] = promised;
        }
}

/* Adds nonzero multiples of exactly `count` rows, from row `first` on, in every way. All multiples
 * of a word have one weight, so the very first factor is 1. */
// NOLINTNEXTLINE(misc-no-recursion)
static int try_sums(struct proof *p, const struct basis *b, struct vector start, int first,
                    int count) {
    int status = LCDLP_OK;
    for (int r = first; !status && r + count <= b->k; r++) {
        struct vector word = start;
        for (int multiple = 1; !status && multiple < (first == 0 ? 2 : b->q); multiple++) {
            word = sum(b->q, word, b->rows[r]);
            if (count > 1)
                status = try_sums(p, b, word, r + 1, count - 1);
            else if (weight(word) < p->d)
                status = REFUSE(p->error, "the code has a word of weight below d");
            else if (++p->tried % few_words == 0)
                status = ticker_tick(&p->ticker, p->tried, p->words, "words of a code", p->error);
        }
    }
    return status;
}

/* Short sums go first, so a false claim is mostly refuted even if its proof is too costly. */
static int check_distance(struct proof *p, const struct basis *b, bool *too_costly) {
    for (int t = 1; t <= p->depth[0]; t++) {
        struct basis diagonal = *b;
        bool used[CODE_MAX_LENGTH] = {0};
        if ((*too_costly = p->words > most_words && sums_of(b, t) > few_words))
            return REFUSE(p->error,
                          "not checked: its proof takes more than the limit of 2^%d words; lower "
                          "its d, or remove the line",
                          CODE_WORDS_EXPONENT);
        for (int j = 0; eliminate(&diagonal, used) > 0; j++) {
            int status =
                t <= p->depth[j] ? try_sums(p, &diagonal, (struct vector){0}, 0, t) : LCDLP_OK;
            if (status)
                return status;
        }
    }
    return LCDLP_OK;
}

static int read_rows(struct basis *b, const json_t *rows, struct lcdlp_error *error) {
    if (json_array_size(rows) != (size_t)b->k)
        return REFUSE(error, "\"rows\" must be a list of k strings");
    for (int r = 0; r < b->k; r++) {
        const char *text = json_string_value(json_array_get(rows, r));
        if (!text || strlen(text) != (size_t)b->n || text[strspn(text, alphabet(b->q)->digits)])
            return REFUSE(error, "row %d is not a string of n digits below q", r + 1);
        for (int c = 0; c < b->n; c++)
            set_entry(&b->rows[r], c, text[c] - '0');
    }
    return LCDLP_OK;
}

static int read_lcd_code(struct basis *b, struct cell cell, const json_t *record,
                         struct lcdlp_error *error) {
    *b = (struct basis){cell.q, cell.n, cell.k, {{0}}};
    assert(1 <= b->k && b->k < b->n && b->n <= CODE_MAX_LENGTH);
    if (json_only_keys(record, "q n k d kind method rows crc", error) ||
        read_rows(b, json_object_get(record, "rows"), error))
        return LCDLP_FAILED;
    if (rank_of(*b) < b->k)
        return REFUSE(error, "the rows are dependent");
    if (rank_of(gram_matrix(b)) < b->k)
        return REFUSE(error, "the Gram matrix is singular, so the code is not LCD");
    return LCDLP_OK;
}

int code_check(const struct item *item, const json_t *record, bool *too_costly,
               const struct listener *listener, struct lcdlp_error *error) {
    struct proof proof = {.d = item->d, .ticker = {listener}, .error = error};
    struct basis b;
    if (read_lcd_code(&b, item->cell, record, error))
        return LCDLP_FAILED;
    choose_depths(&proof, b);
    return check_distance(&proof, &b, too_costly);
}

bool code_is_plausible(const struct item *item, const json_t *record) {
    struct proof proof = {.d = item->d};
    struct basis b;
    if (read_lcd_code(&b, item->cell, record, NULL))
        return false;
    choose_depths(&proof, b);
    return proof.words <= most_words;
}
