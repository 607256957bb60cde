/* Each word's slack is the number of places in which it may still agree with the row. The places
 * are filled from left to right, and a negative slack ends the branch. */
#include "runtime/util/processor.h"
#include "work/classify/rows.h"

#include <stdlib.h>

enum { LANES = 32 };
typedef signed char lanes __attribute__((vector_size(LANES), may_alias));
typedef uint64_t quarters __attribute__((vector_size(LANES)));

struct place {
    lanes *slacks, *agrees[4]; /* before the place; and by digit, -1 for the words that have it */
    int words, vectors;        /* of the span of the rows that have begun, and to hold them */
    int released;              /* at a pivot: the agreements that were set aside for its block */
    int digit, top, run, most; /* `run` equal columns have this digit, and `most` may */
    bool pivot, repeats, after_pivot; /* the last: it equals the pivot's column */
    bool leading;
};

/* The analyzer does not see that set_places fills every place, for each digit below q. */
// NOLINTBEGIN(clang-analyzer-core.*)
static void list_entries(struct place *p, const struct packed *code, int c,
                         unsigned char *entries) {
    entries[0] = 0;
    for (int r = 0, unit = 1; unit < p->words; r++, unit *= code->q)
        for (int factor = 1; factor < code->q; factor++) {
            const unsigned char *plus =
                alphabet(code->q)
                    ->sum[alphabet(code->q)->product[factor][word_at(code->rows[r], c)]];
            for (int u = 0; u < unit; u++)
                entries[factor * unit + u] = plus[entries[u]];
        }
    for (int u = 0; u < p->words; u++)
        ((signed char *)p->agrees[entries[u]])[u] = -1;
}

/* Returns the slack of the zero word at the start. */
static int set_places(struct place *places, const struct echelon *e, lanes *storage, size_t stride,
                      int least) {
    int q = e->code.q, slack = e->code.n - least;
    for (int c = 0, words = 1, r = 0; c <= e->code.n; c++) {
        struct place *p = &places[c];
        *p = (struct place){.slacks = storage + (size_t)(c * (q + 1)) * stride};
        if (c == e->code.n)
            break;
        p->pivot = e->pivots >> c & 1;
        p->repeats = e->repeats >> c & 1;
        p->after_pivot = p->repeats && (p[-1].pivot || p[-1].after_pivot);
        p->words = words *= p->pivot ? q : 1;
        p->vectors = (words + LANES - 1) / LANES;
        for (int digit = 0; digit < q; digit++)
            p->agrees[digit] = p->slacks + (size_t)(digit + 1) * stride;
        list_entries(p, &e->code, c,
                     (unsigned char *)(storage + (size_t)(e->code.n * (q + 1) + 1) * stride));
        if (!p->pivot)
            continue;
        bitset later = e->pivots & ~bits_below(c + 1);
        int block = bits_count(word_support(e->code.rows[r++]) &
                               bits_below(later ? bits_first(later) : e->code.n));
        slack -= p->released = (block + q - 1) / q;
    }
    return slack;
}

/* Moves to the place's next digit that keeps the normal form. */
static inline bool next_digit(struct place *p, int t) {
    while (++p->digit <= p->top) {
        p->run = p->repeats && p->digit == p[-1].digit ? p[-1].run + 1 : 1;
        p->most = !p->repeats                                  ? t
                  : p->after_pivot && p->digit && !p[-1].digit ? p[-1].run
                                                               : p[-1].most;
        if (p->run <= p->most)
            return true;
    }
    return false;
}

static inline void enter(struct place *p, int q, bool leading) {
    signed char *slacks = (signed char *)p->slacks;
    p->leading = leading;
    p->digit = p->repeats ? p[-1].digit - 1 : -1;
    p->top = p->pivot ? 0 : leading ? 1 : q - 1;
    if (!p->pivot)
        return;
    for (int u = 0, old = p->words / q; u < old; u++)
        slacks[u] = (signed char)(slacks[u] + p->released);
    for (int u = p->words / q; u < p->words; u += p->words / q)
        memcpy(slacks + u, slacks, (size_t)(p->words / q));
}

ALSO_FOR_AVX2 static bool backtrack(struct place *places, int q, int n, int t,
                                    const struct row_sink *sink) {
    unsigned steps = 0;
    enter(places, q, true);
    for (struct place *p = places; p >= places;) {
        if (!next_digit(p, t)) {
            p--;
            continue;
        }
        lanes any = {0};
        for (int i = 0; i < p->vectors; i++)
            any |= p[1].slacks[i] = p->slacks[i] + p->agrees[p->digit][i];
        quarters signs = (quarters)any;
        if (++steps % STEPS_PER_POLL == 0 && !sink->go_on(sink->context))
            return false;
        if ((signs[0] | signs[1] | signs[2] | signs[3]) & UINT64_C(0x8080808080808080))
            continue;
        if (p + 1 < places + n) {
            enter(p + 1, q, p->leading && !p->digit);
            p++;
            continue;
        }
        struct packed_word x = {0};
        for (int c = 0; c < n; c++)
            word_set(&x, c, places[c].digit);
        if (!sink->take(sink->context, x))
            return false;
    }
    return true;
}

// NOLINTEND(clang-analyzer-core.*)

bool rows_by_words(const struct echelon *e, int least, int t, const struct row_sink *sink) {
    struct place places[CODE_MAX_LENGTH + 1];
    size_t stride = 1;
    if (e->code.n == 0)
        return least > 0 || sink->take(sink->context, (struct packed_word){0});
    for (int r = 0; r < e->code.k; r++)
        stride *= (size_t)e->code.q;
    stride = (stride + LANES - 1) / LANES;
    size_t size = (size_t)(e->code.n * (e->code.q + 1) + 2) * stride * LANES;
    lanes *storage = aligned_alloc(LANES, size);
    if (!storage)
        return false;
    memset(storage, 0, size);
    int slack = set_places(places, e, storage, stride, max_int(0, least));
    storage[0][0] = (signed char)slack;
    bool ended = slack < 0 || backtrack(places, e->code.q, e->code.n, t, sink);
    free(storage);
    return ended;
}
