/* The coset of x weighs at least d - t if no word agrees with x in more than n - (d - t) places. Up
 * to the next pivot, only the rows of the earlier pivots have entries. So at each place it is
 * enough to count the agreements of their span, whose words are numbered by their coefficients in
 * base q. */
#include "trusted/classification/backtrack.h"

#include <stdlib.h>
#include <string.h>

enum { CHUNK = 16, POLL = 1 << 20 }; /* tables are padded to whole chunks */

struct walk {
    const struct parent *parent;
    int t, words[CODE_MAX_LENGTH + 1], limit[CODE_MAX_LENGTH + 1]; /* after so many places */
    size_t width;
    unsigned char *entries, *agreements; /* [place][word], and [places so far][word] */
    unsigned char x[CODE_MAX_LENGTH];
    unsigned steps;
    row_visitor *visit;
    void *context;
    const struct listener *listener;
    struct lcdlp_error *error;
};

/* A row's block is its support from its pivot up to the next. The later rows are 0 there. Whatever
 * the coefficients of the earlier rows, some multiple of this one agrees with x on a q-th of its
 * block. So every block still to come lowers the limit by that much. */
static void set_limits(struct walk *s) {
    const struct linear_code *code = &s->parent->code;
    int limit = code->n - (s->parent->question->d - s->t);
    for (int c = code->n - 1, r = code->k - 1, block = 0; c >= 0; c--) {
        s->limit[c + 1] = limit;
        block += tuple_entry(code->rows[r], c) != 0;
        if (s->parent->is_pivot[c]) {
            limit -= (block + code->q - 1) / code->q;
            block = 0;
            r--;
        }
    }
    s->limit[0] = limit;
}

static void set_entries(struct walk *s) {
    const struct linear_code *code = &s->parent->code;
    s->words[0] = 1;
    for (int c = 0; c < code->n; c++) {
        unsigned char *entries = s->entries + c * s->width;
        s->words[c + 1] = s->words[c] * (s->parent->is_pivot[c] ? code->q : 1);
        for (int r = 0, unit = 1; unit < s->words[c + 1]; r++, unit *= code->q)
            for (int factor = 1, digit = tuple_entry(code->rows[r], c); factor < code->q; factor++)
                for (int u = 0; u < unit; u++)
                    entries[factor * unit + u] =
                        field_add_product(code->q, entries[u], factor, digit);
        memset(entries + s->words[c + 1], code->q,
               s->width - s->words[c + 1]); /* agrees with nothing */
    }
}

/* Counts one more place, and returns the most agreements of any word. */
static int count_place(unsigned char *restrict after, const unsigned char *restrict before,
                       const unsigned char *restrict entries, unsigned char digit, int words) {
    unsigned char most[CHUNK] = {0}, overall = 0;
    for (int start = 0; start < words; start += CHUNK)
        for (int i = 0; i < CHUNK; i++) {
            unsigned char count = after[start + i] =
                before[start + i] + (entries[start + i] == digit);
            most[i] = count > most[i] ? count : most[i];
        }
    for (int i = 0; i < CHUNK; i++)
        overall = most[i] > overall ? most[i] : overall;
    return overall;
}

static int visit_row(struct walk *s) {
    struct tuple x = {0};
    for (int c = 0; c < s->parent->code.n; c++)
        tuple_set(&x, c, s->x[c]);
    return s->visit(s->context, x, s->t);
}

/* Tries each digit at place c. As in is_normal, `run` counts the equal columns before it that have
 * the last digit, `most` limits that, and `first` is where the equal columns began. */
// NOLINTNEXTLINE(misc-no-recursion)
static int try_place(struct walk *s, int c, int run, int most, int first, bool leading) {
    const struct parent *p = s->parent;
    if (c == p->code.n)
        return visit_row(s);
    unsigned char *before = s->agreements + c * s->width;
    int status = ++s->steps % POLL ? LCDLP_OK : listener_poll(s->listener, s->error);
    for (int u = s->words[c]; u < s->words[c + 1]; u += s->words[c])
        memcpy(before + u, before, s->words[c]);
    int least = p->repeats[c] ? s->x[c - 1] : 0, top = p->is_pivot[c] ? 0
                                                       : leading      ? 1
                                                                      : p->code.q - 1;
    for (int digit = least; !status && digit <= top; digit++) {
        int length = p->repeats[c] && digit == least ? run + 1 : 1;
        int longest = !p->repeats[c] ? s->t : digit && !least && p->is_pivot[first] ? run : most;
        s->x[c] = digit;
        if (length <= longest && count_place(before + s->width, before, s->entries + c * s->width,
                                             digit, s->words[c + 1]) <= s->limit[c + 1])
            status =
                try_place(s, c + 1, length, longest, p->repeats[c] ? first : c, leading && !digit);
    }
    return status;
}

int backtrack_rows(const struct parent *p, int t, row_visitor *visit, void *context,
                   const struct listener *listener, struct lcdlp_error *error) {
    struct walk s = {
        p, t, .width = 1, .visit = visit, .context = context, .listener = listener, .error = error};
    for (int r = 0; r < p->code.k; r++)
        if ((s.width *= p->code.q) > MOST_BACKTRACKED_WORDS)
            return REFUSE(error, "the code has too many words to backtrack on");
    s.width += CHUNK;
    set_limits(&s);
    if (s.limit[0] < 0)
        return LCDLP_OK;
    if (!(s.entries = calloc(2 * p->code.n + 1, s.width)))
        return FAIL_MEMORY(error);
    s.agreements = s.entries + p->code.n * s.width;
    set_entries(&s);
    int status = try_place(&s, 0, 0, t, 0, true);
    free(s.entries);
    return status;
}
