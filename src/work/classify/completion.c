#include "work/classify/completion.h"
#include "runtime/util/processor.h"

#include <stdlib.h>

enum { MOST_SUMS = 1 << 13, MOST_SPARE = 7 };

struct later_row {
    struct short_word syndrome;
    uint64_t orthogonal; /* to these of the first 64 dual words */
};

struct backtrack {
    /* By depth and by j: the dual words that may be orthogonal to at most j more rows. */
    uint64_t spare[CODE_MAX_LENGTH + 1][MOST_SPARE + 1];
    struct completion_request *r;
    long budget, next_poll;
    struct short_word sums[MOST_SUMS]; /* of the chosen rows */
    unsigned char shared[MOST_SUMS];   /* the sum of its factors, and of that of one more row */
    unsigned char least[MOST_SUMS];    /* that each must weigh with one more row */
};

/* Returns the new number of sums, or 0 if they are too many. */
static int add_sums(struct backtrack *b, int old, struct short_word row) {
    int q = b->r->table->q, count = old;
    for (int factor = 1; factor < q; factor++) {
        struct short_word multiple = row;
        SLICED_SCALE(q, multiple.low, multiple.high, factor);
        for (int i = 0; i < old; i++) {
            if (b->least[i] <= 1)
                continue;
            if (count == MOST_SUMS)
                return 0;
            b->sums[count] = b->sums[i];
            SLICED_ADD(q, b->sums[count].low, b->sums[count].high, multiple.low, multiple.high);
            b->shared[count] = alphabet(q)->sum[b->shared[i]][factor];
            b->least[count++] = b->least[i] - 1;
        }
    }
    b->r->steps -= count - old;
    return count;
}

static bool may_go_on(struct backtrack *b) {
    if (b->r->steps > b->next_poll)
        return true;
    b->next_poll = b->r->steps - 4L * STEPS_PER_POLL;
    return b->r->steps >= 0 && b->r->sink->go_on(b->r->sink->context);
}

/* The first row is among the first `roots` of the list. What is left of it goes after its end. */
// NOLINTNEXTLINE(misc-no-recursion)
static bool is_absent(struct backtrack *b, struct later_row *list, int count, int roots, int needed,
                      int sums) {
    const struct coset_table *table = b->r->table;
    const uint64_t *spare = b->spare[b->r->needed - needed];
    uint64_t *less = b->spare[b->r->needed - needed + 1];
    struct later_row *rest = list + count;
    for (int i = 0; needed > 1 && i < roots && i + needed <= count; i++) {
        int left = 0, more = sums;
        for (int j = 0; j <= MOST_SPARE; j++) // NOLINTNEXTLINE(clang-analyzer-*): it is listed.
            less[j] = spare[j] | (spare[j + (j < MOST_SPARE)] & list[i].orthogonal);
        for (int j = i + 1; j < count; j++) {
            rest[left] = list[j];
            left += !(list[j].orthogonal & less[0]);
        }
        b->r->steps -= (count - i) / 2 + MOST_SPARE;
        if (left >= needed - 1 && !(more = add_sums(b, sums, list[i].syndrome)))
            return false;
        for (int z = sums; z < more && left >= needed - 1; z++) {
            int kept = 0, least = b->least[z] - (b->r->t == 2 && b->shared[z]);
            for (int j = 0; j < left; j++) {
                struct short_word s = (rest[kept] = rest[j]).syndrome;
                SLICED_ADD(table->q, s.low, s.high, b->sums[z].low, b->sums[z].high);
                kept += table->weights[coset_table_offset(table, s)] >= least;
            }
            b->r->steps -= left;
            left = kept;
        }
        if (!may_go_on(b))
            return false;
        /* The first roots cost the most, and tell early if the steps will not last. */
        if (needed == b->r->needed &&
            (b->budget - b->r->steps) / (i + 1) > b->budget / roots * needed * 2)
            return false;
        if (left >= needed - 1 && !is_absent(b, rest, left, left, needed - 1, more))
            return false;
    }
    return needed > 1 || roots == 0;
}

ALSO_FOR_AVX2 static void heed_dual_words(struct backtrack *b, struct later_row *list,
                                          const struct packed_word *rows) {
    const struct completion_request *r = b->r;
    memset(b->spare[0], 0, sizeof b->spare[0]);
    for (int i = r->most ? -r->lightest->count : 0, bit = 0; bit < 64 && i < r->next->count;
         i++, bit++) {
        struct packed_word v = i < 0 ? r->lightest->of[-1 - i] : r->next->of[i];
        for (int j = r->most + (i >= 0); j <= MOST_SPARE; j++)
            b->spare[0][j] |= UINT64_C(1) << bit;
        for (int j = 0; j < r->count; j++)
            list[j].orthogonal |= (uint64_t)!word_dot(r->table->q, rows[j], v) << bit;
    }
}

bool completion_is_impossible(struct completion_request r) {
    struct backtrack b;
    struct later_row *list = malloc(((size_t)r.count + 1) * (size_t)(r.needed + 1) * sizeof *list);
    if (!list)
        return false;
    b.r = &r;
    b.budget = b.next_poll = r.steps;
    b.sums[0] = (struct short_word){0};
    b.shared[0] = 1;
    b.least[0] = (unsigned char)(r.d - 1);
    for (int i = 0; i < r.count; i++)
        list[i] = (struct later_row){coset_table_syndrome(r.table, r.rows[i]), 0};
    heed_dual_words(&b, list, r.rows);
    bool absent = is_absent(&b, list, r.count, r.roots, r.needed, 1);
    free(list);
    return absent;
}
