/* Random constacyclic and one-generator quasi-twisted codes, whose distance the checker enumerates.
 */
#include "work/search/odds.h"
#include "work/search/recipes/chain.h"
#include "work/search/recipes/family.h"
#include "work/search/recipes/light_sums.h"

#include <math.h>

enum { MOST_BLOCKS = 12, LARGEST_TAIL = 12 };

static json_t *recipe_of(const struct ideal *x, const struct vector *row, int n, int d) {
    return compose_twisted("rows", d, row, n, x->m, x->constant);
}

static double proof_words(struct builder *b, const struct ideal *x, const struct vector *row, int n,
                          int d) {
    json_t *recipe = recipe_of(x, row, n, min_int(d, n));
    struct generator code = recipe_matrix(x->q, recipe);
    double words = code.k ? (double)distance_cost(&code, x->m) : INFINITY;
    b->work += 30.0 * n * code.k;
    json_decref(recipe);
    generator_clear(&code);
    return words;
}

/* Offers the code, and Construction X with its subcode of the multiples of a small factor. */
static void offer_with_subcode(struct builder *b, const struct ideal *x, struct vector row, int n,
                               int goal, double words) {
    struct chain chain = {ideal_family(x, n / x->m), ""};
    int codimension = x->small_factor.degree, k = x->k - codimension,
        slack = k > 1 && codimension <= LARGEST_TAIL ? 6 : 0;
    int d = light_sums(b, x, row, n, x->k, goal - slack, words);
    struct vector multiple = {0}, shifted = row;
    if (d < max_int(2, goal - slack) || proof_words(b, x, &row, n, d) > MOST_PROOF_WORDS)
        return;
    for (int i = 0; i <= codimension;
         i++, shifted = vector_shift(x->q, n, &shifted, x->m, x->constant))
        vector_add(x->q, n, &multiple, x->small_factor.at[i], &shifted);
    int more = slack ? light_sums(b, x, multiple, n, k, d + 2, words) : 0;
    chain_add(&chain, recipe_of(x, &row, n, d), (struct parameters){n, x->k, d, x->hull, x->even});
    if (more >= d + 2 && proof_words(b, x, &multiple, n, more) <= MOST_PROOF_WORDS)
        chain_add(&chain, recipe_of(x, &multiple, n, more),
                  (struct parameters){n, k, more, max_int(0, x->hull - codimension), x->even});
    chain_offer(b, &chain);
}

/* With many blocks, one is replaced at a time, as long as the distance does not fall. */
static void climb(struct builder *b, const struct ideal *x, struct vector *blocks, int count,
                  int goal, double words, double effort) {
    int n = count * x->m, reached = count > 3 ? goal - 4 : goal;
    double end = b->work + fmin(effort, 1e5 * pow(x->q, x->k * (count - 1)) / x->m);
    while (b->work < end) {
        int j = 1 + builder_below(b, count - 1);
        struct vector old = blocks[j];
        blocks[j] = ideal_random_word(x, b);
        struct vector row = ideal_join(x, blocks, count);
        int d = light_sums(b, x, row, n, x->k, reached, words);
        if (d < reached && count > 3)
            blocks[j] = old;
        if (d >= goal && proof_words(b, x, &row, n, d) <= MOST_PROOF_WORDS &&
            builder_offer(b, recipe_of(x, &row, n, d), ideal_family(x, count), "")) {
            goal = d + 1 + x->even;
            end = b->work + effort;
        }
        reached = count > 3 ? min_int(goal, max_int(reached, d)) : goal;
    }
}

static void attempt(struct builder *b) {
    const struct scope *s = &b->catalogue.scope;
    int longest = min_int(MAX_LENGTH, s->longest + 4),
        m = 3 +
            builder_below(b, min_int(MOST_DEGREE - 2, builder_below(b, 3) ? longest / 3 : longest));
    int count = 1 + builder_below(b, min_int(MOST_BLOCKS, max_int(1, longest / m))), n = count * m;
    int k = 3 + builder_below(b, min_int(s->largest, b->q == 2 ? 56 : b->q == 3 ? 34 : 26));
    struct vector blocks[MOST_BLOCKS] = {0};
    struct ideal x;
    b->work += 1000;
    if (n < s->shortest - 8 || n > longest || k > m || k >= n || !ideal_draw(&x, b, m, k))
        return;
    for (int j = 0; j < count; j++)
        blocks[j] = j ? ideal_random_word(&x, b) : x.basis[0];
    struct vector row = ideal_join(&x, blocks, count);
    int goal = catalogue_goal(&b->catalogue, (struct parameters){n, x.k, 0, x.hull, x.even});
    double orbits = odds_light_words((struct cell){b->q, n, x.k}, goal, x.even) / m;
    double words =
        goal > n || (count > 1 && orbits > 30) ? INFINITY : proof_words(b, &x, &row, n, goal);
    if (words > MOST_PROOF_WORDS)
        return;
    words = 1e4 + words / 6;
    offer_with_subcode(b, &x, row, n, goal, words);
    /* A random code has no light word with a probability of about exp(-orbits). */
    if (count > 1 && orbits < (count > 3 ? 14 : 8))
        climb(b, &x, blocks, count, goal, words, (orbits < 6 ? 1e8 : 2e7) + 4 * words);
}

static void build(struct builder *b, int task) {
    (void)task;
    while (b->work < b->budget && !builder_is_stopped(b))
        attempt(b);
}

const struct family twisted_family = {"quasi-twisted", 0, false, build};
