/* Every later step has t = 1, and raises the dual distance. So the last code of the chain is the
 * parent with further rows, each of which is 1 on a new place of its own.
 *
 * If this step has t = 1, each of these rows is orthogonal to no lightest dual word. If it has t =
 * 2, there is one more place, on which no row is 0, so all may be scaled to 1 there. Either way a
 * sum of j multiples of rows weighs at least d. For d >= 3, it follows that the rows lie in
 * different cosets.
 *
 * A dual word of the parent gains an entry for each row that it is not orthogonal to. It must reach
 * the last dual distance, so it is orthogonal to at most its weight less w of the rows, or for t =
 * 2 its weight less 1. */
#include "trusted/classification/clique.h"

#include <stdlib.h>
#include <string.h>

struct clique_row {
    struct tuple x;
    unsigned times[MAX_Q]; /* the syndromes of its multiples */
    bool is_root;          /* every clique that matters has such a row */
};

struct clique {
    const struct cosets *cosets;
    int d, t;
    bool needs_odd_row;
    struct clique_row
        *candidates; /* those that are left after each choice follow the earlier ones */
    struct combination {
        unsigned sum;
        int terms, shared; /* the latter is the entry on the place that all rows share, if t = 2 */
    } * combinations;      /* of the rows that have been chosen */
    struct tuple chosen[CODE_MAX_LENGTH];
    int count, roots, capacity, combination_count, combination_capacity;
    const struct listener *listener;
    struct lcdlp_error *error;
};

static int add_candidate(void *clique, struct tuple x, int t) {
    struct clique *c = clique;
    struct parent *p = c->cosets->parent;
    place_set support = x.low | x.high, first = support & -support;
    bool odd = (tuple_weight(x) + t) % 2;
    struct linear_code child;
    if ((p->question->even && odd) ||
        (t == 1 && ((x.high & first) || !parent_dual_distance_rises(p, x))))
        return LCDLP_OK;
    /* The first of the rows is that of this step, so it passes every test on a step. */
    struct clique_row candidate = {x, .is_root =
                                          c->needs_odd_row ? odd : parent_keeps(p, &child, x, t)};
    if (!GROW(c->candidates, c->capacity, c->count + 1))
        return FAIL_MEMORY(c->error);
    /* The roots come first. */
    c->candidates[c->count++] = candidate;
    if (candidate.is_root) {
        c->candidates[c->count - 1] = c->candidates[c->roots];
        c->candidates[c->roots++] = candidate;
    }
    return LCDLP_OK;
}

/* Chooses candidate i, and appends those after it, up to `end`, that fit the new combinations. */
static bool choose(struct clique *c, int i, int end) {
    int old = c->combination_count, q = c->cosets->q;
    if (!GROW(c->combinations, c->combination_capacity, old * q) ||
        !GROW(c->candidates, c->capacity, c->count + end - i))
        return false;
    for (const struct combination *z = c->combinations; z < c->combinations + old; z++)
        for (int factor = 1; z->terms + 2 < c->d && factor < q; factor++)
            c->combinations[c->combination_count++] =
                (struct combination){cosets_sum(c->cosets, z->sum, c->candidates[i].times[factor]),
                                     z->terms + 1, alphabet(q)->sum[z->shared][factor]};
    for (int j = i + 1; j < end; j++) {
        bool fits = true;
        for (const struct combination *z = c->combinations + old;
             fits && z < c->combinations + c->combination_count; z++) {
            int shared = c->t == 2 && alphabet(q)->sum[z->shared][1] != 0;
            fits = *cosets_at(c->cosets, cosets_sum(c->cosets, z->sum, c->candidates[j].times[1])) +
                       z->terms + 1 + shared >=
                   c->d;
        }
        if (fits)
            c->candidates[c->count++] = c->candidates[j];
    }
    return true;
}

/* Drops the candidates from `first` on that would be one row too many for one of the dual words. */
static void heed_dual_words(struct clique *c, const struct dual_words *words, int most, int depth,
                            int first, int needed) {
    for (int i = 0; most >= 1 && most <= depth && i < words->count && c->count - first >= needed;
         i++) {
        int orthogonal = 0, kept = first;
        for (int r = 0; r < depth; r++)
            orthogonal += tuple_dot(c->cosets->q, c->chosen[r], words->list[i], false) == 0;
        if (orthogonal < most)
            continue;
        for (int j = first; j < c->count; j++)
            if (tuple_dot(c->cosets->q, c->candidates[j].x, words->list[i], false) != 0)
                c->candidates[kept++] = c->candidates[j];
        c->count = kept;
    }
}

/* LCDLP_OK unless the candidates from `first` on hold the rows that are needed, beside the `depth`
 * that have been chosen. */
// NOLINTNEXTLINE(misc-no-recursion)
static int refute(struct clique *c, int first, int depth, int needed) {
    struct parent *p = c->cosets->parent;
    int most = c->t == 1 ? 0 : p->w - 1;
    if (needed == 0)
        return REFUSE(c->error, "a code that is said to have no further rows has them");
    if (depth > 0 && c->count - first >= needed)
        parent_list_next(p);
    heed_dual_words(c, &p->lightest, most, depth, first, needed);
    heed_dual_words(c, &p->next, most + 1, depth, first, needed);
    int end = c->count, combinations = c->combination_count,
        status = listener_poll(c->listener, c->error);
    for (int i = first; !status && i + needed <= end && (depth || c->candidates[i].is_root); i++) {
        c->chosen[depth] = c->candidates[i].x;
        status = choose(c, i, end) ? refute(c, end, depth + 1, needed - 1) : FAIL_MEMORY(c->error);
        c->count = end;
        c->combination_count = combinations;
    }
    return status;
}

int clique_refute(const struct cosets *cosets, int t, const struct listener *listener,
                  struct lcdlp_error *error) {
    const struct linear_code *code = &cosets->parent->code;
    const struct question *p = cosets->parent->question;
    struct clique c = {cosets,        p->d, t, .combination_count = 1, .listener = listener,
                       .error = error};
    if (t > 2 || p->d < 3)
        return REFUSE(error, "a clique needs t <= 2 and d >= 3");
    /* Rule 5. The Gram matrix of an even binary code is alternating, so its rank is even. */
    c.needs_odd_row = p->q == 2 && p->hull == 0 && p->k % 2 == 1;
    for (int r = 0; r < code->k; r++)
        c.needs_odd_row = c.needs_odd_row && tuple_weight(code->rows[r]) % 2 == 0;
    int status = GROW(c.combinations, c.combination_capacity, 1)
                     ? cosets_rows(cosets, t, add_candidate, &c)
                     : FAIL_MEMORY(error);
    for (struct clique_row *row = c.candidates; c.roots && row < c.candidates + c.count; row++)
        for (int factor = 1; factor < code->q; factor++)
            row->times[factor] = cosets_syndrome(cosets, tuple_times(code->q, factor, row->x));
    if (!status && c.roots)
        status = refute(&c, 0, 0, p->k - code->k);
    free(c.candidates);
    free(c.combinations);
    return status;
}
