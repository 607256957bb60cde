/* Takes a code that is one short of the goal, and looks for the linear form that is not 0 on any of
 * its lightest words. As a new column, it raises the distance; so does passing to its kernel. The
 * code is a neighbour's, with a few columns taken off, or with a random row added. */
#include "search/construction.h"
#include "search/moves.h"

enum { MOST_LIGHT = 400, INFORMATION_SETS = 24 };

struct light {
    struct packed_word words[MOST_LIGHT];
    int count;
};

static void note(struct light *l, struct packed_word word, int goal) {
    if (bits_count(word.support) >= goal || l->count == MOST_LIGHT)
        return;
    for (int i = 0; i < l->count; i++)
        if (l->words[i].support == word.support)
            return;
    l->words[l->count++] = word;
}

/* Most of the words below the goal, from sums of three rows on random information sets. */
static void collect(struct light *l, struct workshop *w, const struct packed *code, int goal) {
    struct packed b;
    int q = code->q;
    packed_copy(&b, code);
    l->count = 0;
    for (int set = 0, idle = 0; set < INFORMATION_SETS && idle < 4 && l->count < MOST_LIGHT;
         set++) {
        int before = l->count;
        packed_eliminate(&b, workshop_word(w, b.n).support | (set % 2 ? ~bits_below(b.n / 2) : 0));
        for (int i = 0; i < b.k; i++) {
            note(l, b.rows[i], goal);
            for (int j = (i + 1) * (q - 1); j < b.k * (q - 1); j++) {
                struct packed_word pair =
                    word_add(q, b.rows[i], 1 + j % (q - 1), b.rows[j / (q - 1)]);
                note(l, pair, goal);
                for (int m = j / (q - 1) + 1; m < b.k; m++)
                    for (int factor = 1; factor < q; factor++)
                        note(l, word_add(q, pair, factor, b.rows[m]), goal);
            }
        }
        idle = l->count == before ? idle + 1 : 0;
        w->work += 1.5 * (q - 1) * (q - 1) * b.k * b.k * b.k + 500;
    }
}

static int missed(const struct light *l, int q, struct packed_word form) {
    int count = 0;
    for (int i = 0; i < l->count; i++)
        count += word_dot(q, l->words[i], form) == 0;
    return count;
}

/* A form, as a vector to multiply by, that is not 0 on a random basis of the light words' span. */
static struct packed_word random_form(const struct light *l, struct workshop *w,
                                      const struct packed *code) {
    struct packed system = {code->q, code->n + 1, min_int(l->count, code->k + 4), {{0}}};
    struct packed_word form = workshop_word(w, code->n);
    for (int r = 0, first = workshop_below(w, l->count + 1); r < system.k; r++) {
        system.rows[r] = l->words[r % 2 && l->count > system.k ? workshop_below(w, l->count)
                                                               : (first + r) % l->count];
        word_set(&system.rows[r], code->n, 1 + workshop_below(w, code->q - 1));
    }
    bitset pivots = packed_eliminate(&system, bits_below(code->n));
    form.support &= ~pivots;
    form.twos &= ~pivots;
    struct packed_word free_part = form;
    for (int r = 0; pivots; pivots &= pivots - 1, r++)
        word_set(&form, bits_first(pivots),
                 (word_at(system.rows[r], code->n) + code->q -
                  word_dot(code->q, system.rows[r], free_part)) %
                     code->q);
    w->work += 10.0 * system.k * code->k + 10.0 * l->count;
    return form;
}

static void attempt(struct workshop *w, struct cell cell) {
    int by_subcode = workshop_below(w, 3) == 0, columns = by_subcode ? 0 : 1 + workshop_below(w, 3);
    int n = cell.n - workshop_below(w, columns + 1),
        k = cell.k + by_subcode - (workshop_below(w, 4) == 0);
    int goal = stock_distance(w->stock, SHELF_LCD, cell.n, cell.k) + 1;
    const struct find *start = stock_get(w->stock, workshop_below(w, SHELVES), n, k);
    struct packed code;
    struct light light;
    w->work += 100;
    if (!start || cell.n >= CODE_MAX_LENGTH || cell.k + 5 > CODE_MAX_LENGTH ||
        cell.n - columns <= cell.k + by_subcode)
        return;
    packed_copy(&code, &start->code);
    while (code.n > cell.n - columns)
        move_make(w, &code, MOVE_PUNCTURE);
    if (k < cell.k + by_subcode)
        move_make(w, &code, MOVE_SUPERCODE);
    for (int left = max_int(1, columns); left > 0 && code.k > 1; left--) {
        collect(&light, w, &code, goal - left + 1);
        struct packed_word form = {0};
        int least = MOST_LIGHT;
        for (int i = 0; light.count < MOST_LIGHT && least > 0 && i < (code.q == 2 ? 2 : 60); i++)
            least = missed(&light, code.q, form = random_form(&light, w, &code));
        if (least > 0)
            return;
        for (int r = 0; r < code.k; r++)
            word_set(&code.rows[r], code.n, word_dot(code.q, code.rows[r], form));
        code.n++;
    }
    if (by_subcode)
        packed_shorten(&code, code.n - 1);
    workshop_offer(w, &code);
}

const struct construction repair_search = {"column repair", 1, NULL, attempt};
