#include "report/tables/compare.h"

#include "table/shipped/shipped.h"

#include <stdio.h>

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

static int check_bounds(const struct published *comparison, const struct bounds *bounds,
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

int comparison_check_codes(const struct published *comparison, const struct table *table,
                           struct lcdlp_error *error) {
    struct cell first = {0};
    int count = 0;
    for (struct cell c = {0};
         comparison->file_count && table_next_cell(table, &c, &(struct selection){0});) {
        int upper = published_find(comparison, c).upper;
        if (upper && table_stored(table, c) > upper && count++ == 0)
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
                  table_stored(table, first), count);
}

static int check_assumptions(const struct bounds *bounds, const struct table *table,
                             struct lcdlp_error *error) {
    for (const struct bound *b = bounds->entries; b < bounds->entries + bounds->count; b++)
        if (b->status == STATUS_CONDITIONAL && b->bound < table_stored(table, b->cell))
            return REFUSE(error,
                          "CONFLICT: an assumption is wrong: it gives d <= %d at q=%d n=%d k=%d, "
                          "and a stored LCD code has d >= %d; `lcdlp show` names it",
                          b->bound, b->cell.q, b->cell.n, b->cell.k, table_stored(table, b->cell));
    return LCDLP_OK;
}

int comparison_check(const struct published *comparison, const struct table *table,
                     struct lcdlp_error *error) {
    TRY(table_status(table, error));
    TRY(check_bounds(comparison, &table->bounds, error));
    TRY(comparison_check_codes(comparison, table, error));
    return check_assumptions(&table->bounds, table, error);
}

void comparison_remark(const struct bounds *bounds, const struct selection *selection,
                       const struct listener *listener) {
    struct table shipped;
    struct range first = {0};
    char more[48] = "";
    int count = 0;
    for (int i = table_read(&shipped, NULL, true, NULL, NULL) ? bounds->count : 0;
         i < bounds->count; i = bounds_cell_end(bounds, i)) {
        const struct bound *best =
            bounds_best(bounds, i, bounds_cell_end(bounds, i), selection_models(selection));
        if (best && !models[best->model].linear && selection_has_cell(selection, best->cell) &&
            best->cell.n <= shipped_longest(best->cell.q) &&
            table_range(&shipped, best->cell).upper < best->bound && count++ == 0)
            first = table_range(&shipped, best->cell);
    }
    table_clear(&shipped);
    if (count > 1)
        snprintf(more, sizeof more, ", and is lower in %d more cells", count - 1);
    struct cell c = first.cell;
    if (count)
        notify(listener,
               "the shipped table has d <= %d at q=%d n=%d k=%d, by %s%s; see `lcdlp lookup %d %d "
               "%d`%s",
               first.upper, c.q, c.n, c.k, upper_rule_name(first.upper_by), more, c.q, c.n, c.k,
               first.upper_by != BY_GRIESMER && models[first.upper_by].classifies
                   ? ""
                   : ", or use --models best");
}
