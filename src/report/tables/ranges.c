#include "report/tables/ranges.h"

bool ranges_next(struct cell *cell, int *first, const struct bounds *bounds,
                 const struct lower_bounds *lower, const struct selection *selection) {
    for (cell->q = max_int(cell->q, 2); cell->q <= MAX_Q; cell->q++, cell->n = 0)
        for (; cell->n <= MAX_LENGTH; cell->n++, cell->k = 0)
            while (++cell->k < cell->n) {
                while (*first < bounds->count &&
                       cell_compare(bounds->entries[*first].cell, *cell) < 0)
                    ++*first;
                bool bounded = *first < bounds->count &&
                               cell_compare(bounds->entries[*first].cell, *cell) == 0;
                if ((bounded || lower_bound_at(lower, *cell)) &&
                    selection_has_cell(selection, *cell))
                    return true;
            }
    return false;
}

/* The best bound that is proved. Where the folder has none, that is the Griesmer bound. */
static struct bound upper_end(const struct builder *b, struct cell cell, int first) {
    struct bound best = {cell, -1, griesmer_bound(cell), 0, STATUS_CERTIFIED};
    for (const struct bound *e = b->chosen.entries + first;
         e < b->chosen.entries + b->chosen.count && !cell_compare(e->cell, cell); e++) {
        bool conditional = e->status == STATUS_CONDITIONAL;
        if (e->status != STATUS_SCREENED &&
            (selection_models(&b->request->selection) & MODEL_BIT(e->model)) &&
            (e->bound < best.bound || (e->bound == best.bound && !conditional &&
                                       (best.status || best.model < 0 || e->model < best.model))))
            best = (struct bound){cell, e->model, e->bound, e->bound,
                                  conditional ? STATUS_CONDITIONAL : STATUS_CERTIFIED};
    }
    return best;
}

static void add_row(struct builder *b, const struct bound *upper, struct lower end) {
    int lower = end.d;
    b->counted += end.rule == LOWER_GILBERT_VARSHAMOV;
    const int fields[] = {upper->cell.q, upper->cell.n, upper->cell.k, lower, upper->bound};
    for (int i = 0; i < COUNT_OF(fields); i++)
        sheet_add(&b->sheet, "%d", fields[i]);
    if (b->request->view == VIEW_REASONS)
        sheet_add(&b->sheet, "%s",
                  end.rule == LOWER_GILBERT_VARSHAMOV ? "counting (no matrix)"
                                                      : lower_rule_names[end.rule]);
    else
        sheet_add(&b->sheet, "%s",
                  upper->status == STATUS_CONDITIONAL ? "conditional"
                  : lower == upper->bound             ? "settled"
                                                      : "open");
    sheet_add(&b->sheet, "%s", upper->model < 0 ? "griesmer" : models[upper->model].name);
    if (b->request->comparison) {
        struct published_bound published = published_find(b->request->comparison, upper->cell);
        sheet_add(&b->sheet, "%.0d", published.lower);
        sheet_add(&b->sheet, "%.0d", published.upper);
    }
}

/* An end that is beyond the tables compared is emphasised. */
static void add_range(struct builder *b, const struct bound *upper, struct lower end) {
    int lower = end.d;
    struct published_bound published = b->request->comparison
                                           ? published_find(b->request->comparison, upper->cell)
                                           : (struct published_bound){0};
    bool conditional = upper->status == STATUS_CONDITIONAL,
         latex = b->request->format == FORMAT_LATEX;
    const char *raised = published.lower && lower > published.lower ? latex ? SHEET_BOLD : "+" : "";
    const char *lowered = upper->bound < published.upper ? latex ? SHEET_BOLD : "<" : "";
    b->conditional |= conditional;
    const char *counted = end.rule == LOWER_GILBERT_VARSHAMOV ? "~" : "";
    bool griesmer = upper->model < 0 && lower < upper->bound;
    b->counted += *counted != 0;
    b->griesmer |= griesmer;
    if (lower == upper->bound && !conditional)
        sheet_add(&b->sheet, "%d%s%s%s", lower, counted, raised, latex && *raised ? "" : lowered);
    else
        sheet_add(&b->sheet, "%d%s%s-%d%s%s", lower, counted, raised, upper->bound, lowered,
                  conditional ? "*"
                  : griesmer  ? "g"
                              : "");
}

static void build_grid(struct builder *b) {
    const struct view_request *r = b->request;
    bool has_k[MAX_LENGTH] = {0};
    struct cell cell = {0}, row = {0};
    int first = 0;
    while (ranges_next(&cell, &first, &b->chosen, r->lower, &r->selection))
        has_k[cell.k] = true;
    b->sheet = (struct sheet){.title = "The largest minimum distance", .groups = 1, .grid = true};
    sheet_add(&b->sheet, "q");
    sheet_add(&b->sheet, "n\\k");
    for (int k = 1; k < MAX_LENGTH; k++)
        if (has_k[k])
            sheet_add(&b->sheet, "%d", k);
    sheet_end_header(&b->sheet);
    cell = (struct cell){0};
    first = 0;
    for (bool more = ranges_next(&cell, &first, &b->chosen, r->lower, &r->selection); more;) {
        row = cell;
        sheet_add(&b->sheet, "%d", row.q);
        sheet_add(&b->sheet, "%d", row.n);
        for (row.k = 1; row.k < MAX_LENGTH; row.k++)
            if (more && cell_compare(row, cell) == 0) {
                struct bound upper = upper_end(b, cell, first);
                add_range(b, &upper, lower_end(r->ends, cell));
                more = ranges_next(&cell, &first, &b->chosen, r->lower, &r->selection);
            } else if (has_k[row.k]) {
                sheet_add(&b->sheet, "%s", "");
            }
    }
    if (b->counted)
        buffer_puts(&b->sheet.notes,
                    "A lower bound marked ~ is proved by counting, and comes with no matrix.\n");
    if (b->griesmer)
        buffer_puts(
            &b->sheet.notes,
            "An upper bound marked g is only Griesmer's: the folder has proved no other.\n");
    if (r->comparison)
        buffer_puts(&b->sheet.notes, r->format == FORMAT_LATEX
                                         ? "An end in bold is beyond the tables compared.\n"
                                         : "Marks: + a lower bound above, and < an upper bound "
                                           "below, the tables compared.\n");
}

void build_ranges(struct builder *b) {
    const struct view_request *r = b->request;
    struct cell cell = {0};
    if (!format_is_data(r->format) && r->view == VIEW_RANGES) {
        build_grid(b);
        return;
    }
    b->sheet.title = "Ranges, with the reasons for their ends";
    sheet_header(&b->sheet, r->view == VIEW_REASONS ? "q,n,k,lower,upper,lower_by,upper_by"
                            : r->comparison
                                ? "q,n,k,lower,upper,status,model,published_lower,published_upper"
                                : "q,n,k,lower,upper,status,model");
    for (int first = 0; ranges_next(&cell, &first, &b->chosen, r->lower, &r->selection);) {
        struct bound upper = upper_end(b, cell, first);
        add_row(b, &upper, lower_end(r->ends, cell));
    }
    if (b->counted && r->view == VIEW_RANGES)
        notify(r->listener,
               "%d of these lower bounds are proved by counting, and come with no matrix; --view "
               "reasons tells which",
               b->counted);
}
