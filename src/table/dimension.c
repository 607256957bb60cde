#include "table/dimension.h"

#include "table/shipped/shipped.h"
#include "trusted/classification/dimension.h"

/* The weights that the model `dimension` has excluded stay excluded one period later, once no
 * multiplicity can be negative. Griesmer's bound is periodic too. */
static bool repeats(const struct dimension *x, struct range r) {
    int bound = shipped_bound(r.cell, MODEL_DIMENSION);
    return bound == r.code.d && x->q * (bound + 1) >= (x->q - 1) * r.cell.n;
}

struct dimension dimension_of(struct table *shipped, int q, int k) {
    struct dimension x = {q, k, simplex_of(q, k), shipped_longest(q), .solved = true};
    while (x.longest < MAX_LENGTH &&
           shipped_bound((struct cell){q, x.longest + 1, k}, MODEL_DIMENSION))
        x.longest++;
    for (int n = k; n <= x.longest; n++) {
        struct range r = table_range(shipped, (struct cell){q, n, k});
        x.settled += range_is_settled(r);
        x.solved &= range_is_settled(r) && (n <= x.longest - x.period.length || repeats(&x, r));
    }
    x.solved &= x.longest - x.period.length >= k;
    return x;
}

struct cell dimension_source(const struct dimension *x, int n) {
    return (struct cell){
        x->q,
        n <= x->longest ? n : n - ((n - x->longest - 1) / x->period.length + 1) * x->period.length,
        x->k};
}

struct answer_range dimension_distance(struct table *shipped, const struct dimension *x, int n) {
    struct range r = table_range(shipped, dimension_source(x, n));
    int gain = (n - r.cell.n) / x->period.length * x->period.distance;
    return (struct answer_range){r.lower + gain, r.upper + gain};
}

/* A zero column keeps a code LCD, so one excluded length excludes all shorter ones. */
struct answer_range least_length(struct table *shipped, const struct dimension *x, int d) {
    struct answer_range length = {x->k, 0};
    int over = x->solved ? d - dimension_distance(shipped, x, x->longest).lower : 0;
    int periods = over > 0 ? (over - 1) / x->period.distance + 1 : 0;
    d -= periods * x->period.distance;
    for (int n = x->k; n <= x->longest && !length.upper; n++) {
        struct range r = table_range(shipped, (struct cell){x->q, n, x->k});
        length = (struct answer_range){r.upper < d ? n + 1 : length.lower, r.lower >= d ? n : 0};
    }
    int griesmer = 0;
    for (int i = 0, term = d; i < x->k; i++, term = (term + x->q - 1) / x->q)
        griesmer += term;
    length.lower = max_int(length.lower, griesmer) + periods * x->period.length;
    length.upper += length.upper ? periods * x->period.length : 0;
    return length;
}

/* An LCD code gives one of each smaller dimension. */
struct answer_range largest_dimension(struct table *shipped, int q, int n, int d) {
    struct answer_range k = {0, 0};
    for (struct range r;
         k.upper < n && (r = table_range(shipped, (struct cell){q, n, k.upper + 1})).upper >= d;) {
        k.upper++;
        k.lower = r.lower >= d ? k.upper : k.lower;
    }
    return k;
}

int dimension_require(struct dimension *x, struct table *shipped, struct cell c,
                      struct lcdlp_error *error) {
    int status = shipped_require(c, error);
    *x = (struct dimension){0};
    if (status && c.q >= MIN_Q && c.q <= MAX_Q && c.k >= 1 && dimension_is_small(c.q, c.k) &&
        c.n > c.k && c.n <= LONGEST_SOLVED)
        *x = dimension_of(shipped, c.q, c.k);
    return x->solved ? LCDLP_OK : status;
}
