/* A word c of the code is the sum of as many rows as it has entries at the pivots. So the coset of
 * x weighs the least, over c, of that number plus the distance of their syndromes. The table starts
 * with that number at each c's syndrome, and then allows for a change of each digit in turn. */
#include "trusted/classification/cosets.h"

#include <stdlib.h>
#include <string.h>

enum { STEP = 16 }; /* `width` is a multiple of this */

static void set_line(struct cosets *c, int q) {
    c->q = q;
    c->size = q == 3 ? TERNARY_LINE : OTHER_LINE;
    c->width = q == 3 ? TERNARY_WIDTH : OTHER_LINE;
    for (int a = 0; a < c->size; a++)
        for (int b = 0; b < c->size; b++) {
            c->sum[a][b] = c->distance[a][b] = 0;
            for (int unit = 1; unit < c->size; unit *= q) {
                c->sum[a][b] += alphabet(q)->sum[a / unit % q][b / unit % q] * unit;
                c->distance[a][b] += a / unit % q != b / unit % q;
            }
        }
}

unsigned cosets_syndrome(const struct cosets *c, struct tuple x) {
    unsigned number = 0;
    for (int place = 0; place < c->parent->code.n; place++)
        if (!c->parent->is_pivot[place])
            number = number * c->q + tuple_entry(x, place);
    return number;
}

/* to = min(to, from + more) */
static void lower(unsigned char *restrict to, const unsigned char *restrict from,
                  unsigned char more, size_t size) {
    for (size_t start = 0; start < size; start += STEP)
        for (int i = 0; i < STEP; i++) {
            unsigned char value = from[start + i] + more;
            to[start + i] = value < to[start + i] ? value : to[start + i];
        }
}

/* Enters a sum of `terms` rows, with the changes of its lowest digits, and the sums that have more
 * rows from `first` on. One of d - 1 rows or more lowers nothing. */
// NOLINTNEXTLINE(misc-no-recursion)
static void enter_sums(struct cosets *c, unsigned (*rows)[MAX_Q], unsigned sum, int terms,
                       int first) {
    unsigned lowest = sum % c->size;
    lower(cosets_at(c, sum - lowest), c->distance[lowest], terms, c->width);
    for (int r = first; terms + 1 < c->parent->question->d - 1 && r < c->parent->code.k; r++)
        for (int factor = 1; factor < c->q; factor++)
            enter_sums(c, rows, cosets_sum(c, sum, rows[r][factor]), terms + 1, r + 1);
}

/* Allows for the changes of the other digits, in a part of the table. Its q pieces
 * differ in the highest of them. Weights of two pieces then differ by at most 1. */
// NOLINTNEXTLINE(misc-no-recursion)
static void change_digits(const struct cosets *c, unsigned char *part, size_t lines) {
    size_t size = lines / c->q * c->width;
    for (int a = 0; lines > (size_t)c->q && a < c->q; a++)
        change_digits(c, part + a * size, lines / c->q);
    for (int a = 0; a < c->q; a++)
        for (int b = 0; b < c->q; b++)
            if (a != b)
                lower(part + a * size, part + b * size, 1, size);
}

static struct tuple row_of(const struct cosets *c, unsigned number) {
    struct tuple x = {0};
    for (int place = c->parent->code.n - 1; number; place--)
        if (!c->parent->is_pivot[place]) {
            tuple_set(&x, place, (int)(number % c->q));
            number /= c->q;
        }
    return x;
}

int cosets_fill(struct cosets *c, struct parent *parent, struct lcdlp_error *error) {
    const struct linear_code *code = &parent->code;
    unsigned rows[CODE_MAX_LENGTH][MAX_Q] = {0};
    if (c->q != code->q)
        set_line(c, code->q);
    c->parent = parent;
    c->count = 1;
    for (int i = code->k; i < code->n; i++)
        if ((c->count *= c->q) > MOST_COSETS)
            return REFUSE(error, "the code has too many cosets for a table");
    c->lines = (c->count + c->size - 1) / c->size;
    if (c->capacity < c->lines * c->width) {
        cosets_clear(c);
        if (!(c->weights = malloc(c->lines * c->width)))
            return FAIL_MEMORY(error);
        c->capacity = c->lines * c->width;
    }
    memset(c->weights, parent->question->d - 1, c->lines * c->width);
    for (int r = 0; r < code->k; r++)
        for (int factor = 1; factor < c->q; factor++)
            rows[r][factor] = cosets_syndrome(c, tuple_times(c->q, factor, code->rows[r]));
    for (size_t i = 0; i < (size_t)c->size && i < c->count; i++)
        c->low_rows[i] = row_of(c, i);
    enter_sums(c, rows, 0, 0, 0);
    change_digits(c, c->weights, c->lines);
    return LCDLP_OK;
}

void cosets_clear(struct cosets *c) {
    free(c->weights);
    c->weights = NULL;
    c->capacity = 0;
}

static int heaviest(const unsigned char *line, int width) {
    unsigned char most[STEP] = {0}, overall = 0;
    for (int start = 0; start < width; start += STEP)
        for (int i = 0; i < STEP; i++)
            most[i] = line[start + i] > most[i] ? line[start + i] : most[i];
    for (int i = 0; i < STEP; i++)
        overall = most[i] > overall ? most[i] : overall;
    return overall;
}

int cosets_rows(const struct cosets *c, int t, row_visitor *visit, void *context) {
    int least = c->parent->question->d - t, status = LCDLP_OK;
    for (size_t line = 0; !status && line < c->lines; line++) {
        const unsigned char *weights = c->weights + line * c->width;
        if (heaviest(weights, c->width) < least)
            continue;
        struct tuple high = row_of(c, line * c->size);
        for (size_t i = 0; !status && i < (size_t)c->size && i < c->count; i++)
            if (weights[i] >= least)
                status = visit(context, tuple_sum(c->q, high, c->low_rows[i]), t);
    }
    return status;
}
