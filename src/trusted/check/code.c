#include "trusted/check/code.h"
#include "trusted/codes/linear_code.h"

#include <assert.h>
#include <stdint.h>
#include <string.h>

/* Brouwer and Zimmermann's method. Take disjoint sets of columns, of ranks r_j, each with a basis
 * that is diagonal on it. A word that is not a sum of t_j or fewer rows of basis j has at least
 * t_j + 1 - (k - r_j) entries that are not 0 in set j. So once all those sums have been tried,
 * every other word weighs at least the total of these numbers. And if t_0 = k, there is no other.
 */
struct distance_proof {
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
static uint64_t sums_of(const struct linear_code *b, int count) {
    uint64_t sums = b->k;
    for (int i = 1; i < count && sums <= most_words; i++)
        sums = sums * (b->q - 1) * (b->k - i) / (i + 1);
    return sums;
}

/* Raises the t_j in turn until they prove the distance. */
static void choose_depths(struct distance_proof *p, struct linear_code b) {
    int ranks[CODE_MAX_LENGTH + 1], entries[CODE_MAX_LENGTH] = {0}, sets = 0, total = 0;
    bool used[CODE_MAX_LENGTH] = {0};
    while ((ranks[sets] = linear_code_eliminate(&b, used)) > 0)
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
static int try_sums(struct distance_proof *p, const struct linear_code *b, struct tuple start,
                    int first, int count) {
    int status = LCDLP_OK;
    for (int r = first; !status && r + count <= b->k; r++) {
        for (int multiple = 1; !status && multiple < (first == 0 ? 2 : b->q); multiple++) {
            struct tuple word = tuple_sum(b->q, start, tuple_times(b->q, multiple, b->rows[r]));
            if (count > 1)
                status = try_sums(p, b, word, r + 1, count - 1);
            else if (tuple_weight(word) < p->d)
                status = REFUSE(p->error, "the code has a word of weight below d");
            else if (++p->tried % few_words == 0)
                status = ticker_tick(&p->ticker, p->tried, p->words, "words of a code", p->error);
        }
    }
    return status;
}

/* Short sums go first, so a false claim is mostly refuted even if its proof is too costly. */
static int check_distance(struct distance_proof *p, const struct linear_code *b, bool *too_costly) {
    for (int t = 1; t <= p->depth[0]; t++) {
        struct linear_code diagonal = *b;
        bool used[CODE_MAX_LENGTH] = {0};
        if ((*too_costly = p->words > most_words && sums_of(b, t) > few_words))
            return REFUSE(p->error,
                          "not checked: its proof takes more than the limit of 2^%d words; lower "
                          "its d, or remove the line",
                          CODE_WORDS_EXPONENT);
        for (int j = 0; linear_code_eliminate(&diagonal, used) > 0; j++) {
            int status =
                t <= p->depth[j] ? try_sums(p, &diagonal, (struct tuple){0}, 0, t) : LCDLP_OK;
            if (status)
                return status;
        }
    }
    return LCDLP_OK;
}

static int read_rows(struct linear_code *b, const json_t *rows, struct lcdlp_error *error) {
    if (json_array_size(rows) != (size_t)b->k)
        return REFUSE(error, "\"rows\" must be a list of k strings");
    for (int r = 0; r < b->k; r++) {
        const char *text = json_string_value(json_array_get(rows, r));
        if (!text || strlen(text) != (size_t)b->n || text[strspn(text, alphabet(b->q)->digits)])
            return REFUSE(error, "row %d is not a string of n digits below q", r + 1);
        for (int c = 0; c < b->n; c++)
            tuple_set(&b->rows[r], c, text[c] - '0');
    }
    return LCDLP_OK;
}

static int read_lcd_code(struct linear_code *b, struct cell cell, const json_t *record,
                         struct lcdlp_error *error) {
    *b = (struct linear_code){cell.q, cell.n, cell.k, {{0}}};
    assert(1 <= b->k && b->k < b->n && b->n <= CODE_MAX_LENGTH);
    if (json_only_keys(record, "q n k d kind method rows crc", error) ||
        read_rows(b, json_object_get(record, "rows"), error))
        return LCDLP_FAILED;
    struct linear_code reduced = *b;
    if (linear_code_eliminate(&reduced, (bool[CODE_MAX_LENGTH]){0}) < b->k)
        return REFUSE(error, "the rows are dependent");
    if (linear_code_hull(b) > 0)
        return REFUSE(error, "the Gram matrix is singular, so the code is not LCD");
    return LCDLP_OK;
}

int code_check(const struct item *item, const json_t *record, bool *too_costly,
               const struct listener *listener, struct lcdlp_error *error) {
    struct distance_proof proof = {.d = item->d, .ticker = {listener, 0}, .error = error};
    struct linear_code b;
    if (read_lcd_code(&b, item->cell, record, error))
        return LCDLP_FAILED;
    choose_depths(&proof, b);
    return check_distance(&proof, &b, too_costly);
}

bool code_is_plausible(const struct item *item, const json_t *record) {
    struct distance_proof proof = {.d = item->d};
    struct linear_code b;
    if (read_lcd_code(&b, item->cell, record, NULL))
        return false;
    choose_depths(&proof, b);
    return proof.words <= most_words;
}
