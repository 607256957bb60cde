#include "report/tables/compare.h"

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

int comparison_check_codes(const struct published *comparison, const struct lower_bounds *lower,
                           struct lcdlp_error *error) {
    struct cell first = {0};
    int count = 0;
    for (struct cell c = {2, 2, 1}; c.q <= MAX_Q; c.q++)
        for (c.n = 2; c.n <= CODE_MAX_LENGTH; c.n++)
            for (c.k = 1; c.k < c.n; c.k++) {
                int upper = published_find(comparison, c).upper;
                if (upper && lower_bound_at(lower, c) > upper && count++ == 0)
                    first = c;
            }
    if (!count)
        return LCDLP_OK;
    struct published_bound bound = published_find(comparison, first);
    return REFUSE(error,
                  "CONFLICT: %s is wrong at q=%d n=%d k=%d: it has d <= %d, and a stored LCD code "
                  "has d >= %d (%d such in all). A single value in a column d counts as an upper "
                  "bound too; for a list of codes, name that column lower",
                  comparison->files[bound.upper_file].path, first.q, first.n, first.k, bound.upper,
                  lower_bound_at(lower, first), count);
}

int conditional_check_codes(const struct bounds *bounds, const struct lower_bounds *lower,
                            struct lcdlp_error *error) {
    for (const struct bound *b = bounds->entries; b < bounds->entries + bounds->count; b++)
        if (b->status == STATUS_CONDITIONAL && b->bound < lower_bound_at(lower, b->cell))
            return REFUSE(error,
                          "CONFLICT: an assumption is wrong: it gives d <= %d at q=%d n=%d k=%d, "
                          "and a stored LCD code has d >= %d; `lcdlp show` names it",
                          b->bound, b->cell.q, b->cell.n, b->cell.k,
                          lower_bound_at(lower, b->cell));
    return LCDLP_OK;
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
