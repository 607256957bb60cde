#include "work/classify/extender.h"

#include "runtime/util/clock.h"
#include "runtime/util/processor.h"
#include "trusted/classification/children.h"
#include "work/classify/canonical.h"
#include "work/classify/completion.h"
#include "work/classify/even_route.h"

#include <math.h>
#include <stdlib.h>

enum {
    STEPS_PER_ROW = 10000,
    MOST_ROWS = 20000
}; /* that a clique may take, before the children take over */

void level_read(struct packed *code, const struct level *level, size_t index) {
    struct linear_code plain;
    level_get(&plain, level, index);
    code->q = plain.q;
    code->n = plain.n;
    code->k = plain.k;
    for (int r = 0; r < code->k; r++)
        code->rows[r] = (struct packed_word){plain.rows[r].low, plain.rows[r].high};
}

bool level_write(struct level *level, const struct packed *code) {
    struct linear_code plain;
    plain.n = code->n;
    for (int r = 0; r < code->k; r++)
        plain.rows[r] = (struct tuple){code->rows[r].low, code->rows[r].high};
    return level_add(level, &plain);
}

bool extender_start(struct extender *e, const struct classification *classification) {
    memcpy(&e->classification, classification, sizeof *classification);
    e->table.portable = wants_portable_code();
    return states_fill(&e->states, classification);
}

void extender_clear(struct extender *e) {
    states_clear(&e->states);
    coset_table_clear(&e->table);
    free(e->lightest.of);
    free(e->next.of);
    free(e->candidates.of);
    free(e->by_root.of);
}

static bool uses(const struct extender *e, enum pruning rule) {
    return !(e->classification.unused_rules & rule);
}

static bool end_with(struct extender *e, enum extension outcome) {
    e->outcome = e->outcome ? e->outcome : (int)outcome;
    return false;
}

static bool go_on(void *extender) {
    struct extender *e = extender;
    return !((e->cancel && *e->cancel) ||
             (++e->polls % 16 == 0 && clock_processor() > e->deadline)) ||
           end_with(e, EXTENSION_STOPPED);
}

static void put_map(struct extender *e, const struct monomial *map, const struct packed *code) {
    if (!e->maps)
        return;
    buffer_add(e->maps, map->places, (size_t)code->n);
    buffer_add(e->maps, map->factors, code->q > 2 ? (size_t)code->n : 0);
}

/* Whether each run of equal columns has ascending digits, none more than t times, nor after a pivot
 * more often than 0. */
static inline bool is_normal(const struct echelon *p, struct packed_word x, int t) {
    bitset support = word_support(x);
    if (support & -support & x.high)
        return false;
    for (bitset rest = p->repeats; rest;) {
        int first = bits_first(rest) - 1, counts[4] = {0};
        counts[word_at(x, first)]++;
        for (int c = first + 1; c < p->code.n && (rest >> c & 1); rest &= rest - 1, c++) {
            int digit = word_at(x, c);
            if (digit < word_at(x, c - 1) || ++counts[digit] > t ||
                ((p->pivots >> first & 1) && counts[digit] > counts[0]))
                return false;
        }
    }
    return true;
}

/* The tests that every later row passes too. */
static inline bool is_candidate(const struct extender *e, struct packed_word x) {
    if (e->classification.even && (word_weight(x) + e->t) % 2)
        return false;
    for (int i = 0; e->t == 1 && i < e->lightest.count; i++)
        if (word_dot(e->parent.code.q, x, e->lightest.of[i]) == 0)
            return false;
    return true;
}

static bool list_next(struct extender *e) {
    return e->has_next || (e->has_next = dual_words_list(&e->next, &e->dual, e->w + 1)) ||
           end_with(e, EXTENSION_NO_MEMORY);
}

/* False unless the new place is on the most dual words of least weight. Sets the places that tie.
 */
static inline bool may_be_chosen(struct extender *e, struct packed_word x, bitset *ties) {
    int through[CODE_MAX_LENGTH], n = e->parent.code.n;
    if (!list_next(e))
        return false;
    memset(through, 0, (size_t)n * sizeof *through);
    for (int i = -e->lightest.count; i < e->next.count; i++) {
        struct packed_word v = i < 0 ? e->lightest.of[-1 - i] : e->next.of[i];
        for (bitset rest = i < 0 || !word_dot(e->parent.code.q, x, v) ? word_support(v) : 0; rest;
             rest &= rest - 1) {
            int count = ++through[bits_first(rest)];
            if (count > e->lightest.count && uses(e, RULE_CHOICE))
                return false;
            *ties |= count == e->lightest.count ? rest & -rest : 0;
        }
    }
    return true;
}

/* The first places of the runs of t equal columns in the child. */
static bitset tied_runs(const struct echelon *p, struct packed_word x, int t) {
    bitset equal = p->repeats & ~((x.low ^ x.low << 1) | (x.high ^ x.high << 1)),
           starts = bits_below(p->code.n);
    for (int i = 1; i < t; i++)
        starts &= equal >> i;
    return starts;
}

static bool add_child(struct extender *e, const struct packed *child, bitset ties) {
    struct monomial map;
    struct packed image;
    uint64_t colours[CODE_MAX_LENGTH];
    canonical_map(&map, colours, child, e->table.portable);
    for (; e->one_parent && ties; ties &= ties - 1)
        if (colours[bits_first(ties)] < colours[child->n - 1])
            return true;
    put_map(e, &map, child);
    if (e->children)
        monomial_apply(&image, child, &map);
    return !e->children || level_write(e->children, &image) || end_with(e, EXTENSION_NO_MEMORY);
}

/* Whether the row passes the tests on a step. If so, this sets the child. */
static inline bool is_kept(struct extender *e, struct packed *child, bitset *ties,
                           struct packed_word x) {
    const struct packed *parent = &e->parent.code;
    if (!is_candidate(e, x) || !is_normal(&e->parent, x, e->t) ||
        (e->t == 1 && !may_be_chosen(e, x, ties)))
        return false;
    packed_copy(child, parent);
    child->n += e->t;
    child->rows[child->k++] = (struct packed_word){x.low | bits_below(e->t) << parent->n, x.high};
    int left = e->states.cell.k - child->k,
        most = !left || uses(e, RULE_HULL) ? e->states.hull + left : child->k;
    return most >= child->k || (e->hull < 0 ? e->hull = packed_hull(parent) : e->hull) < most ||
           packed_hull(child) <= most;
}

ALSO_FOR_AVX2 static bool take_row(void *extender, struct packed_word x) {
    struct extender *e = extender;
    struct packed child;
    bitset ties = 0;
    if (!is_kept(e, &child, &ties, x))
        return !e->outcome;
    bool last = child.k == e->states.cell.k;
    if (!last || e->classification.listing)
        return add_child(e, &child, e->t == 1 ? ties : tied_runs(&e->parent, x, e->t)) &&
               (++e->taken % 32 || go_on(e));
    return !route_gives_code(&e->found, &child, &e->classification) || end_with(e, EXTENSION_FOUND);
}

ALSO_FOR_AVX2 static bool take_candidate(void *extender, struct packed_word x) {
    struct extender *e = extender;
    bitset support = word_support(x);
    return (e->t == 1 && (support & -support & x.high)) || !is_candidate(e, x) ||
           word_list_add(&e->candidates, x) || end_with(e, EXTENSION_NO_MEMORY);
}

static const struct echelon *echelon_of(struct echelon *p) {
    p->pivots = 0;
    p->repeats = bits_below(p->code.n) & ~(bitset)1;
    for (const struct packed_word *row = p->code.rows; row < p->code.rows + p->code.k; row++) {
        p->pivots |= word_support(*row) & -word_support(*row);
        p->repeats &= ~((row->low ^ row->low << 1) | (row->high ^ row->high << 1));
    }
    return p;
}

static void set_parent(struct extender *e) {
    echelon_of(&e->parent);
    e->hull = -1;
    e->w = e->lightest.count = e->has_next = 0;
}

static bool allows(struct extender *e, int t) {
    const struct packed *code = &e->parent.code;
    if (t <= 2 && !e->w) {
        packed_dual(&e->dual, code);
        for (e->w = 1; e->w <= code->k && !e->lightest.count;)
            if (!dual_words_list(&e->lightest, &e->dual, ++e->w))
                return end_with(e, EXTENSION_NO_MEMORY);
    }
    return states_allow(&e->states, code->n, code->k, e->w, t);
}

static bool needs_odd_row(const struct extender *e) {
    const struct packed *code = &e->parent.code;
    for (int r = 0; r < code->k; r++)
        if (word_weight(code->rows[r]) % 2)
            return false;
    return code->q == 2 && e->states.hull == 0 && e->states.cell.k % 2 && uses(e, RULE_ODD_ROW);
}

/* Lists the candidates again, with those first of which a clique must have one. Returns how many
 * those are. */
ALSO_FOR_AVX2 static int put_roots_first(struct extender *e, bool odd_row) {
    int roots = 0;
    e->by_root.count = 0;
    for (int i = 0; i < e->candidates.count; i++) {
        struct packed_word x = e->candidates.of[i];
        struct packed child;
        if (!word_list_add(&e->by_root, x))
            return end_with(e, EXTENSION_NO_MEMORY);
        if (odd_row ? (word_weight(x) + e->t) % 2 : is_kept(e, &child, &(bitset){0}, x)) {
            e->by_root.of[i] = e->by_root.of[roots];
            e->by_root.of[roots++] = x;
        }
    }
    return roots;
}

/* For the step to the full redundancy, the rows are listed first, in case no clique is among them.
 */
static enum row_method take_last_rows(struct extender *e) {
    const struct states *s = &e->states;
    const struct row_sink sink = {take_candidate, go_on, e};
    int needed = s->cell.k - e->parent.code.k;
    e->candidates.count = 0;
    if (!coset_table_rows(&e->table, s->d - e->t, &sink))
        return ROWS_BY_COSETS;
    if (e->candidates.count < needed)
        return ROWS_REFUTED;
    bool odd_row = needs_odd_row(e);
    int roots = put_roots_first(e, odd_row), children = odd_row ? e->candidates.count : roots;
    if (!roots && !e->outcome)
        return ROWS_REFUTED;
    if (e->outcome || !list_next(e))
        return ROWS_BY_COSETS;
    if (completion_is_impossible((struct completion_request){
            &e->table, e->by_root.of, e->candidates.count, roots, needed, s->d, e->t, &e->lightest,
            &e->next, e->t == 1 ? 0 : e->w - 1, &sink,
            (long)min_int(children, MOST_ROWS) * STEPS_PER_ROW}))
        return ROWS_REFUTED;
    for (int i = 0; !e->outcome && i < e->candidates.count && take_row(e, e->candidates.of[i]);)
        i++;
    return ROWS_BY_COSETS;
}

static bool take_nothing(void *polls, struct packed_word x) {
    (void)polls, (void)x;
    return true;
}

static bool count_poll(void *polls) {
    return --*(double *)polls > 0;
}

/* Where the table is large, backtracking gets a trial for half of its time. Many equal columns
 * leave few rows in normal form, which favours backtracking too. Only the table allows for a
 * clique. */
static enum row_method choose_method(struct extender *e, int last) {
    const struct packed *code = &e->parent.code;
    double bits = log2(code->q), words = bits * code->k, cosets = bits * (code->n - code->k);
    double rows = cosets - 0.7 * bits * bits_count(e->parent.repeats);
    if (cosets > 25.5 ||
        (words <= 16 && cosets > 12 && cosets - 8 > 0.62 * rows + fmax(0, words - 6)))
        return ROWS_BY_BACKTRACKING;
    if (cosets < 19.5 || words > 12 ||
        (cosets < 22.5 && last <= 2 && e->states.cell.k - code->k > 2))
        return ROWS_BY_COSETS;
    struct echelon trial;
    struct monomial map;
    double polls = exp2(cosets - 6) * code->k * (code->q - 1) * (code->q == 3 ? 5 : 1) /
                   (5 + exp2(words - 5)) / STEPS_PER_POLL;
    bool quick = block_map(&map, code);
    if (quick)
        monomial_apply(&trial.code, code, &map);
    for (int t = 1; quick && t <= last; t++)
        quick =
            !allows(e, t) || rows_by_words(echelon_of(&trial), e->states.d - t, t,
                                           &(struct row_sink){take_nothing, count_poll, &polls});
    return quick ? ROWS_BY_BACKTRACKING : ROWS_BY_COSETS;
}

static enum row_method find_rows(struct extender *e) {
    struct packed *code = &e->parent.code, original;
    int last = e->states.cell.n - e->states.cell.k - (code->n - code->k) + 1; /* the largest t */
    enum row_method method = choose_method(e, last);
    struct monomial map;
    if (method == ROWS_BY_BACKTRACKING && log2(code->q) * code->k > 16)
        return end_with(e, EXTENSION_TOO_LARGE);
    if (method == ROWS_BY_COSETS ? !coset_table_fill(&e->table, &e->parent)
                                 : !block_map(&map, code))
        return end_with(e, EXTENSION_NO_MEMORY);
    if (method == ROWS_BY_BACKTRACKING) {
        put_map(e, &map, code);
        packed_copy(&original, code);
        monomial_apply(code, &original, &map);
        set_parent(e);
    }
    const struct row_sink sink = {take_row, go_on, e};
    for (e->t = 1; !e->outcome && e->t <= last; e->t++) {
        int least = e->states.d - e->t;
        if (!allows(e, e->t))
            continue;
        if (method == ROWS_BY_COSETS && e->t == last && last <= 2 && e->states.d >= 3 &&
            uses(e, RULE_CLIQUES))
            return take_last_rows(e);
        if (!(method == ROWS_BY_COSETS ? coset_table_rows(&e->table, least, &sink)
                                       : rows_by_words(&e->parent, least, e->t, &sink)))
            end_with(e, EXTENSION_NO_MEMORY);
    }
    return method;
}

enum extension extender_run(struct extender *e, const struct level *level, size_t index) {
    size_t start = e->maps ? e->maps->size : 0;
    if (e->maps)
        buffer_add(e->maps, "sizem", 5); /* room for the size and the method */
    level_read(&e->parent.code, level, index);
    set_parent(e);
    e->outcome = EXTENSION_DONE;
    enum row_method method = find_rows(e);
    if (!e->maps || e->outcome)
        return e->outcome;
    if (e->maps->failed || e->maps->size - start > INT32_MAX)
        return e->maps->failed ? EXTENSION_NO_MEMORY : EXTENSION_TOO_LARGE;
    for (size_t i = 0; i < 4; i++)
        e->maps->data[start + i] = (char)((e->maps->size - start - 4) >> 8 * i);
    e->maps->data[start + 4] = (char)method;
    return EXTENSION_DONE;
}
