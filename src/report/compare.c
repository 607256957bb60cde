#include "report/compare.h"

const char *const relation_names[4] = {"", "below", "equal", "above"};

struct standing comparison_standing(const struct published *comparison, const struct bound *bound) {
    struct standing s = {.published = published_find(comparison, bound->cell)};
    if (s.published.upper)
        s.relation = bound->bound < s.published.upper    ? RELATION_BELOW
                     : bound->bound == s.published.upper ? RELATION_EQUAL
                                                         : RELATION_ABOVE;
    s.closed = bound->status == STATUS_CERTIFIED && bound->bound == s.published.lower;
    s.conflict = bound->status != STATUS_SCREENED && bound->bound < s.published.lower;
    return s;
}

int comparison_check(const struct published *comparison, const struct bounds *bounds,
                     struct lcdlp_error *error) {
    const struct bound *first = NULL;
    int count = 0;
    for (int i = 0; i < bounds->count; i++)
        if (comparison_standing(comparison, &bounds->entries[i]).conflict && count++ == 0)
            first = &bounds->entries[i];
    if (!first)
        return LCDLP_OK;
    return FAIL(error, LCDLP_FAILED,
                "CONFLICT: the %s %s bound %d at q=%d n=%d k=%d is under the LCD lower "
                "bound %d (%d such in all). If the file is for all linear codes, pass it with "
                "--against-linear. Otherwise one of the two is false: run `lcdlp verify`, and "
                "check the file",
                first->status == STATUS_CONDITIONAL ? "conditional" : "certified",
                models[first->model].name, first->bound, first->cell.q, first->cell.n,
                first->cell.k, published_find(comparison, first->cell).lower, count);
}

int bounds_cell_end(const struct bounds *bounds, int first) {
    int end = first;
    while (end < bounds->count &&
           cell_compare(bounds->entries[end].cell, bounds->entries[first].cell) == 0)
        end++;
    return end;
}

const struct bound *bounds_best(const struct bounds *bounds, int first, int end,
                                unsigned model_set) {
    const struct bound *best = NULL;
    for (const struct bound *b = bounds->entries + first; b < bounds->entries + end; b++)
        if ((model_set & MODEL_BIT(b->model)) &&
            (!best || b->bound < best->bound ||
             (b->bound == best->bound && b->status < best->status)))
            best = b;
    return best;
}
