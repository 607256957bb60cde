#include "model/lp.h"

#include <stdlib.h>
#include <string.h>

static mp_limb_t one_limb = 1;
const mpz_t lp_zero = MPZ_ROINIT_N(&one_limb, 0), lp_one = MPZ_ROINIT_N(&one_limb, 1);

void lp_clear(struct lp *lp) {
    free(lp->columns);
    free(lp->rows);
    *lp = (struct lp){0};
}

void lp_merge_columns(struct lp *lp, int column, int twin) {
    lp->merged = true;
    lp->columns[column].twin = twin;
    lp->columns[twin].kind = COLUMN_ZERO;
}

static char *put_index(char *out, int value) {
    int power = 1;
    while (value / power >= 10)
        power *= 10;
    for (; power; power /= 10)
        *out++ = (char)('0' + value / power % 10);
    return out;
}

struct label_text label_text(const struct label *label) {
    struct label_text out;
    char *end = stpcpy(out.text, label->name);
    for (int i = 0; i < label->arity; i++) {
        *end++ = i ? ',' : '[';
        end = put_index(end, label->at[i]);
    }
    if (label->arity)
        *end++ = ']';
    *end = '\0';
    return out;
}

/* `first` is the first index in the name: comparing it spares formatting most labels. */
static bool is_named(const struct label *label, const char *name, long first) {
    return label->at[0] == first && strcmp(label_text(label).text, name) == 0;
}

static long first_index(const char *name) {
    const char *bracket = strchr(name, '[');
    return bracket ? strtol(bracket + 1, NULL, 10) : 0;
}

int lp_find_row(const struct lp *lp, const char *name, int from) {
    long first = first_index(name);
    for (int i = 0; i < lp->row_count; i++) {
        int row = (from + i) % lp->row_count;
        if (is_named(&lp->rows[row].label, name, first))
            return row;
    }
    return -1;
}

int lp_find_column(const struct lp *lp, const char *name, int from) {
    long first = first_index(name);
    for (int i = 0; i < lp->column_count; i++) {
        int column = (from + i) % lp->column_count;
        if (is_named(&lp->columns[column].label, name, first))
            return column;
    }
    return -1;
}
