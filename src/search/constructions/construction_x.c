/* Construction X (Sloane, Reddy and Chen): a code with a better subcode gets a tail that tells the
 * subcode's cosets apart. The pair is a quasi-twisted code and an image of it. */
#include "search/construction.h"
#include "search/twisted.h"

enum { CANDIDATES = 200, LONGEST_TAIL = 9, SUBCODES = 4 };

/* Extends the subcode's basis to one of the code. */
static void complete_basis(struct packed *basis, const struct packed *code) {
    for (int r = 0; r < code->k && basis->k < code->k; r++) {
        struct packed trial;
        basis->rows[basis->k++] = code->rows[r];
        packed_copy(&trial, basis);
        packed_reduce(&trial);
        basis->k = trial.k;
    }
}

static void add_tails(struct workshop *w, const struct packed *code, int d,
                      struct packed *subcode) {
    int inner = subcode->k, gap = code->k - inner;
    int better = gap <= LONGEST_TAIL ? workshop_distance(w, subcode, d + 1) : 0;
    if (better)
        complete_basis(subcode, code);
    for (int length = gap; better && length <= gap + LONGEST_TAIL &&
                           region_has(&w->region, code->n + length, code->k);
         length++) {
        const struct find *tail = stock_get(w->stock, SHELF_LINEAR, length, gap);
        struct packed joined;
        if ((!tail && length > gap) || min_int(better, d + (tail ? tail->d : 1)) <
                                           stock_threshold(w->stock, code->n + length, code->k, 0))
            continue;
        packed_copy(&joined, subcode);
        joined.n += length;
        for (int r = 0; r < gap; r++) {
            struct packed_word word =
                tail ? tail->code.rows[r] : (struct packed_word){(bitset)1 << r, 0};
            joined.rows[inner + r].support |= word.support << code->n;
            joined.rows[inner + r].twos |= word.twos << code->n;
        }
        workshop_offer(w, &joined);
    }
}

static void attempt(struct workshop *w, struct cell cell) {
    int shortened = workshop_below(w, 1 + workshop_below(w, 4));
    int n = cell.n + shortened - 1 - workshop_below(w, 7), k = cell.k + shortened;
    struct family family;
    struct packed code, subcode;
    w->work += 20;
    if (!region_has(&w->region, n, k) || !family_choose(&family, w, n, k, 0))
        return;
    int least =
        max_int(1, stock_distance(w->stock, SHELF_LINEAR, n, k) - (workshop_below(w, 4) == 0));
    for (int i = 0; i < (2 * family.m > n ? 4 : CANDIDATES) && workshop_is_open(w); i++) {
        family_draw(&code, &family, w);
        int d = code.k == k ? workshop_distance(w, &code, least) : 0;
        for (int j = 0; d && j < SUBCODES; j++)
            if (family_subcode(&subcode, &code, &family, w))
                add_tails(w, &code, d, &subcode);
    }
}

const struct construction construction_x = {"construction X", 1, NULL, attempt};
