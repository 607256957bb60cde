#include "work/lp/example.h"
#include "runtime/util/random.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_CHECKS = 13, TRIES = 400, SIDE = JOINT_MAX_LENGTH + 1 };

__extension__ typedef __int128 count;

struct example {
    const struct instance *in;
    int checks;
    uint64_t random;
    uint32_t dual[1 << MOST_CHECKS];       /* its words */
    unsigned char depth[1 << MOST_CHECKS]; /* the fewest columns that add up to a syndrome */
    count pairs[2][SIDE][SIDE][SIDE];      /* by (b, c, e), as for Z */
};

/* A random column from `first` on that keeps the distance, or -1. */
static int choose_column(struct example *x, int first) {
    int chosen = -1;
    for (int column = first, choices = 0; column < 1 << x->checks; column++)
        if (x->depth[column] + 1 >= x->in->d && rng_below(&x->random, ++choices) == 0)
            chosen = column;
    return chosen;
}

/* A greedy parity-check matrix. A last row of ones makes the code even. An even code of length n -
 * 1 with one more place keeps its distance, and need not be even: then the first row is spare.
 * Columns that add up to 0 put the all-one word in the code. */
static bool draw_dual(struct example *x, const struct branch *branch) {
    int n = x->in->n, size = 1 << x->checks, sum = 0;
    bool padded = !branch->even && x->checks > 1 && rng_below(&x->random, 2);
    memset(x->dual, 0, sizeof x->dual);
    memset(x->depth, n, sizeof x->depth);
    x->depth[0] = x->depth[padded] = 0;
    for (int place = 0; place < n; place++) {
        bool last = place == n - 1;
        int column = last && padded ? 1
                     : last && branch->eta
                         ? sum
                         : choose_column(x, branch->even || padded ? size / 2 : 0);
        if (column < 0 || (!(last && padded) && x->depth[column] + 1 < x->in->d))
            return false;
        sum ^= column;
        for (int s = 0; s < size; s++) {
            x->depth[s] = (unsigned char)min_int(x->depth[s], x->depth[s ^ column] + 1);
            x->dual[s] |= (uint32_t)__builtin_parity((unsigned)(s & column)) << place;
        }
    }
    return true;
}

/* Whether the dual has the dimension and the phases that the branch asks for, and so is LCD. */
static bool lies_in(const struct example *x, struct branch branch) {
    struct branch phases = branch_dual(branch, x->in->n);
    long totals[4] = {0}, zeros = 0, all_ones = 0;
    for (int s = 0; s < 1 << x->checks; s++) {
        int weight = __builtin_popcount(x->dual[s]);
        totals[weight % 4]++;
        zeros += weight == 0;
        all_ones += weight == x->in->n;
    }
    bool fits = zeros == 1 && all_ones == phases.eta;
    mpz_t expected;
    mpz_init(expected);
    for (int r = 0; fits && r < 4; r++) {
        branch_total(expected, &phases, 2, x->checks, r);
        fits = mpz_cmp_si(expected, totals[r]) == 0;
    }
    mpz_clear(expected);
    return fits;
}

static bool find_code(struct example *x) {
    const struct instance *in = x->in;
    struct branch branches[MAX_BRANCHES];
    int branch_count = branch_list(branches, BRANCH_FULL, 2, in->n, in->item.cell.k);
    for (int tries = 0; tries < TRIES << min_int(4, MOST_CHECKS - x->checks); tries++) {
        int b = rng_below(&x->random, branch_count);
        while (!(in->branch.covers >> b & 1))
            b = (b + 1) % branch_count;
        bool drawn = draw_dual(x, &branches[b]);
        for (b = 0; drawn && b < branch_count; b++)
            if ((in->branch.covers >> b & 1) && lies_in(x, branches[b]))
                return true;
    }
    return false;
}

/* The MacWilliams transform in the second word of each pair, after which the words change places.
 */
static void transform(struct example *x, int from) {
    int n = x->in->n;
    for (int w = 0; w <= n; w++)
        for (int b = 0; b + w <= n; b++)
            for (int e = 0; e <= w; e++) {
                count sum = 0;
                for (int b1 = 0; b1 + w <= n; b1++)
                    for (int e1 = 0; e1 <= w; e1++)
                        sum += x->pairs[from][b1][w - e1][e1] *
                               mpz_get_si(krawtchouk(&x->in->shorter[n - w], b, b1)) *
                               mpz_get_si(krawtchouk(&x->in->shorter[w], e, e1));
                x->pairs[!from][w - e][b][e] = sum >> x->checks;
            }
}

/* Leaves the code's joint weight enumerator in pairs[0]. */
static void count_pairs(struct example *x) {
    const uint32_t *end = x->dual + (1 << x->checks);
    for (const uint32_t *u = x->dual; u < end; u++)
        for (const uint32_t *v = x->dual; v < end; v++)
            x->pairs[0][__builtin_popcount(*v & ~*u)][__builtin_popcount(*u & ~*v)]
                    [__builtin_popcount(*u & *v)]++;
    transform(x, 0);
    transform(x, 1);
}

bool example_witness(struct certificate *witness, const struct instance *in) {
    int checks = in->n - in->item.cell.k;
    if (!models[in->item.model].never_dual || 2 * checks >= in->n || checks > MOST_CHECKS)
        return false;
    struct example *x = calloc(1, sizeof *x);
    if (!x)
        return false;
    x->in = in;
    x->checks = checks;
    bool found = find_code(x) && certificate_reset(witness, CERTIFICATE_WITNESS, &in->lp);
    if (found)
        count_pairs(x);
    for (int c = 0; found && c < in->lp.column_count; c++) {
        const int *at = c <= in->n ? (const int[]){0, 0, c} : in->lp.columns[c].label.at;
        mpz_set_ui(witness->values[c], (unsigned long)x->pairs[0][at[0]][at[1]][at[2]]);
    }
    free(x);
    return found;
}
