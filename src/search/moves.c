#include "search/moves.h"

#include <string.h>

enum { TRIES = 4, LCD_TRIES = 8 };

const int move_effects[MOVES][2] = {{-1, -1}, {-1, 0}, {0, -1}, {1, 0}, {0, 1}};

void move_make(struct workshop *w, struct packed *code, enum move move) {
    int q = code->q;
    w->work += 30.0 * code->k;
    if (move == MOVE_SHORTEN) {
        packed_shorten(code, workshop_below(w, code->n));
    } else if (move == MOVE_PUNCTURE) {
        packed_puncture(code, workshop_below(w, code->n));
        packed_reduce(code);
    } else if (move == MOVE_SUPERCODE) {
        code->rows[code->k++] = workshop_word(w, code->n);
        packed_reduce(code);
    } else if (move == MOVE_SUBCODE) {
        int dropped = workshop_below(w, code->k);
        struct packed_word row = code->rows[dropped];
        code->rows[dropped] = code->rows[--code->k];
        for (int r = 0; r < code->k; r++)
            code->rows[r] = word_add(q, code->rows[r], workshop_below(w, q), row);
    } else {
        for (int r = 0; r < code->k; r++)
            word_set(&code->rows[r], code->n, workshop_below(w, q));
        code->n++;
    }
}

void move_towards_lcd(struct workshop *w, struct packed *code, enum move move) {
    struct packed start, trial;
    int ideal = max_int(0, workshop_hull(w, code) - 1), least = CODE_MAX_LENGTH;
    packed_copy(&start, code);
    for (int i = 0; i < TRIES && least > ideal; i++) {
        packed_copy(&trial, &start);
        move_make(w, &trial, move);
        int hull = workshop_hull(w, &trial);
        if (hull < least) {
            least = hull;
            packed_copy(code, &trial);
        }
    }
}

void move_add_parity(struct packed *code) {
    struct packed_word ones = {bits_below(code->n), 0};
    for (int r = 0; r < code->k; r++)
        word_set(&code->rows[r], code->n,
                 (code->q - word_dot(code->q, code->rows[r], ones)) % code->q);
    code->n++;
}

static void spread_by(struct workshop *w, const struct find *from, enum move move, int steps) {
    int n = from->code.n + steps * move_effects[move][0],
        k = from->code.k + steps * move_effects[move][1];
    int promised = from->d - steps * (move == MOVE_PUNCTURE);
    struct packed code;
    for (int i = 0; region_has(&w->region, n, k) && i < (from->hull <= steps ? LCD_TRIES : 1);
         i++) {
        /* One try more than is promised to succeed, since the distance may rise by luck. */
        int least = stock_threshold(w->stock, n, k, max_int(0, from->hull - steps));
        if (promised + (i == 0 && steps == 1) < least)
            return;
        packed_copy(&code, &from->code);
        for (int step = 0; step < steps; step++)
            (promised < least ? move_make : move_towards_lcd)(w, &code, move);
        workshop_offer(w, &code);
    }
}

void moves_spread(struct workshop *w, const struct find *find) {
    struct find from; /* the stock's own may be replaced meanwhile */
    memcpy(&from, find, find_size(find));
    w->method = from.method;
    for (enum move move = MOVE_SHORTEN; move < MOVE_SUPERCODE; move++) {
        spread_by(w, &from, move, 1);
        if (from.hull > 1)
            spread_by(w, &from, move, from.hull);
    }
    if (from.code.n < w->region.longest && (from.code.q == 3 || from.d % 2)) {
        move_add_parity(&from.code);
        workshop_offer(w, &from.code);
    }
    w->method = "";
}
