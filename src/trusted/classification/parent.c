#include "trusted/classification/parent.h"

#include <stdlib.h>

void parent_init(struct parent *p, const struct question *question) {
    p->question = question;
    p->hull = -1;
    linear_code_eliminate(&p->code, p->is_pivot);
    for (int c = 1; c < p->code.n; c++) {
        p->repeats[c] = true;
        for (int r = 0; r < p->code.k && p->repeats[c]; r++)
            p->repeats[c] = tuple_entry(p->code.rows[r], c) == tuple_entry(p->code.rows[r], c - 1);
    }
}

void parent_clear(struct parent *p) {
    free(p->lightest.list);
    free(p->next.list);
}

/* Adds nonzero multiples of up to `left` rows, from row `first` on, and lists the sums of this
 * weight. The very first factor is 1. */
// NOLINTNEXTLINE(misc-no-recursion)
static bool list_sums(struct dual_words *words, const struct linear_code *dual, struct tuple start,
                      int first, int left, int weight) {
    for (int r = first; r < dual->k; r++)
        for (int factor = 1; factor < (first ? dual->q : 2); factor++) {
            struct tuple sum =
                tuple_sum(dual->q, start, tuple_times(dual->q, factor, dual->rows[r]));
            if (tuple_weight(sum) == weight) {
                if (!GROW(words->list, words->capacity, words->count + 1))
                    return false;
                words->list[words->count++] = sum;
            }
            if (left > 1 && !list_sums(words, dual, sum, r + 1, left - 1, weight))
                return false;
        }
    return true;
}

/* The dual has a row for each column that is no pivot, and is the identity on those columns. So a
 * word of weight w is a sum of at most w rows. */
static void list_dual_words(struct parent *p, struct dual_words *words, int weight) {
    struct linear_code dual = {p->code.q, p->code.n, 0, {{0}}};
    int pivots[CODE_MAX_LENGTH];
    for (int c = 0; c < p->code.n; c++) {
        int rank = c - dual.k;
        pivots[rank] = c;
        if (p->is_pivot[c])
            continue;
        for (int r = 0; r < rank; r++)
            tuple_set(&dual.rows[dual.k], pivots[r],
                      alphabet(dual.q)->negative[tuple_entry(p->code.rows[r], c)]);
        tuple_set(&dual.rows[dual.k++], c, 1);
    }
    p->out_of_memory |= !list_sums(words, &dual, (struct tuple){0}, 0, weight, weight);
    words->listed = true;
}

bool parent_allows(struct parent *p, int t) {
    /* A code of dimension k has w <= k + 1. That is also the convention where the dual is 0. */
    while (p->lightest.count == 0 && p->w <= p->code.k)
        list_dual_words(p, &p->lightest, ++p->w);
    return question_allows(p->question, p->code.n, p->code.k, p->w, t);
}

void parent_list_next(struct parent *p) {
    if (!p->next.listed)
        list_dual_words(p, &p->next, p->w + 1);
}

/* A dual word v of the parent becomes one of the child with the entry -x.v at the new place. */
bool parent_dual_distance_rises(const struct parent *p, struct tuple x) {
    for (int i = 0; i < p->lightest.count; i++)
        if (tuple_dot(p->code.q, x, p->lightest.list[i], false) == 0)
            return false;
    return true;
}

/* So the child's dual words of weight w + 1 are the parent's of weight w, which pass through the
 * new place, and those of weight w + 1 with x.v = 0, which do not. */
static bool is_on_the_most(struct parent *p, struct tuple x) {
    int through[CODE_MAX_LENGTH] = {0};
    parent_list_next(p);
    for (int i = 0; i < p->lightest.count + p->next.count; i++) {
        struct tuple v =
            i < p->lightest.count ? p->lightest.list[i] : p->next.list[i - p->lightest.count];
        if (i >= p->lightest.count && tuple_dot(p->code.q, x, v, false) != 0)
            continue;
        for (place_set rest = v.low | v.high; rest; rest &= rest - 1)
            if (++through[places_count((rest & -rest) - 1)] > p->lightest.count)
                return false;
    }
    return true;
}

/* The normal form of docs/classification.md, and no more than t equal columns in the child. */
static bool is_normal(const struct parent *p, struct tuple x, int t) {
    bool leading = true;
    for (int c = 0, before = 0, run = 0, most = t, first = 0; c < p->code.n; c++) {
        int digit = tuple_entry(x, c);
        if (!p->repeats[c]) {
            first = c;
            most = t;
        } else if (digit != 0 && before == 0 && p->is_pivot[first]) {
            most = run;
        }
        run = p->repeats[c] && digit == before ? run + 1 : 1;
        if (run > most || (p->repeats[c] && digit < before) || (leading && digit > 1))
            return false;
        leading = leading && digit == 0;
        before = digit;
    }
    return true;
}

bool parent_keeps(struct parent *p, struct linear_code *child, struct tuple x, int t) {
    const struct question *question = p->question;
    if ((question->even && (tuple_weight(x) + t) % 2) ||
        (t == 1 && !parent_dual_distance_rises(p, x)) || !is_normal(p, x, t) ||
        (t == 1 && !is_on_the_most(p, x)))
        return false;
    *child = p->code;
    while (child->n < p->code.n + t)
        tuple_set(&x, child->n++, 1);
    child->rows[child->k++] = x;
    /* Rule 2. The hull changes by at most 1 in a step, this one included. */
    int most = question->hull + question->k - child->k;
    if (most >= child->k)
        return true;
    if (p->hull < 0)
        p->hull = linear_code_hull(&p->code);
    return p->hull + 1 <= most || linear_code_hull(child) <= most;
}
