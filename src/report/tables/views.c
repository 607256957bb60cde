/* The views of single bounds. Those that compare two models are in pairs.c. */
#include "report/tables/views.h"

#include "report/tables/pairs.h"
#include "report/tables/ranges.h"

#include <string.h>

static void add_cell(struct sheet *sheet, struct cell cell) {
    sheet_add(sheet, "%d", cell.q);
    sheet_add(sheet, "%d", cell.n);
    sheet_add(sheet, "%d", cell.k);
}

static void add_standing(struct builder *b, const struct bound *bound) {
    struct standing s = comparison_standing(b->request->comparison, bound);
    sheet_add(&b->sheet, "%.0d", s.published.lower);
    sheet_add(&b->sheet, "%.0d", s.published.upper);
    sheet_add(&b->sheet, "%s%s", relation_names[s.relation],
              s.relation && bound->status != STATUS_CERTIFIED ? "?" : "");
    sheet_add(&b->sheet, "%s",
              s.conflict                           ? "conflict"
              : !s.closed                          ? ""
              : format_is_data(b->request->format) ? "closed"
                                                   : "settled");
}

static void add_entry(struct builder *b, const struct bound *bound) {
    bool bold = b->request->format == FORMAT_LATEX && b->request->view != VIEW_BELOW &&
                b->request->comparison &&
                comparison_standing(b->request->comparison, bound).relation == RELATION_BELOW;
    add_cell(&b->sheet, bound->cell);
    sheet_add(&b->sheet, "%s", models[bound->model].name);
    builder_add_bound(b, bound, !format_is_data(b->request->format), bold ? SHEET_BOLD : "");
    sheet_add(&b->sheet, "%s", status_names[bound->status]);
    if (b->request->comparison)
        add_standing(b, bound);
}

static const struct bound *best_of_cell(const struct builder *b, int first, unsigned model_set) {
    return bounds_best(&b->chosen, first, bounds_cell_end(&b->chosen, first), model_set);
}

static void build_list(struct builder *b) {
    bool below = b->request->view == VIEW_BELOW;
    unsigned wanted = selection_models(&b->request->selection);
    b->sheet.title = below ? b->request->conditional ? "Bounds below the tables compared"
                                                     : "Certified bounds below the tables compared"
                           : "Upper bounds";
    /* The released CSV and JSON say "closed" of a cell that a published code settles. */
    sheet_header(&b->sheet, !b->request->comparison ? "q,n,k,model,bound,status"
                            : format_is_data(b->request->format)
                                ? "q,n,k,model,bound,status,lower,upper,comparison,closed"
                                : "q,n,k,model,bound,status,lower,upper,comparison,settled");
    if (b->request->comparison)
        buffer_puts(&b->sheet.notes, "Lower and upper are the published bounds.\n");
    for (int i = 0; i < b->chosen.count; i = below ? bounds_cell_end(&b->chosen, i) : i + 1) {
        const struct bound *bound = bounds_best(&b->chosen, i, i + 1, wanted);
        if (below)
            bound = best_of_cell(b, i, wanted);
        if (bound &&
            (!below ||
             ((bound->status == STATUS_CERTIFIED || bound->status == STATUS_CONDITIONAL) &&
              comparison_standing(b->request->comparison, bound).relation == RELATION_BELOW)))
            add_entry(b, bound);
    }
}

static void build_cells(struct builder *b) {
    unsigned shown = b->present & selection_models(&b->request->selection);
    b->sheet.title = "Upper bounds";
    for (const char *name = "qnk"; *name; name++)
        sheet_add(&b->sheet, "%c", *name);
    for (int m = 0; m < MODEL_COUNT; m++)
        if (shown & MODEL_BIT(m))
            sheet_add(&b->sheet, "%s", models[m].name);
    sheet_end_header(&b->sheet);
    for (int i = 0; i < b->chosen.count; i = bounds_cell_end(&b->chosen, i)) {
        add_cell(&b->sheet, b->chosen.entries[i].cell);
        for (int m = 0; m < MODEL_COUNT; m++)
            if (shown & MODEL_BIT(m))
                builder_add_bound(b, best_of_cell(b, i, MODEL_BIT(m)), true, "");
    }
}

static const char *grid_mark(const struct builder *b, const struct bound *bound) {
    static const char *const marks[3][4] = {
        {"", "<", "=", ">"}, {"s", "<s", "=s", ">s"}, {"c", "<c", "=c", ">c"}};
    if (!bound || !b->request->comparison)
        return "";
    struct standing s = comparison_standing(b->request->comparison, bound);
    return s.conflict ? "!!"
                      : marks[s.closed ? 1 + format_is_data(b->request->format) : 0][s.relation];
}

static void add_grid_rows(struct builder *b, const bool *has_k, unsigned set, const char *name) {
    const struct bound *entries = b->chosen.entries;
    for (int i = 0; i < b->chosen.count;) {
        struct cell cell = entries[i].cell;
        sheet_add(&b->sheet, "%d", cell.q);
        sheet_add(&b->sheet, "%s", name);
        sheet_add(&b->sheet, "%d", cell.n);
        for (cell.k = 1; cell.k < MAX_LENGTH; cell.k++) {
            const struct bound *best = NULL;
            if (i < b->chosen.count && cell_compare(entries[i].cell, cell) == 0) {
                best = best_of_cell(b, i, set);
                i = bounds_cell_end(&b->chosen, i);
            }
            if (has_k[cell.k])
                builder_add_bound(b, best, true, grid_mark(b, best));
        }
    }
}

static void build_grid(struct builder *b) {
    bool has_k[MAX_LENGTH] = {0};
    unsigned asked = b->request->selection.models;
    b->sheet =
        (struct sheet){.title = "Upper bounds on the minimum distance", .groups = 2, .grid = true};
    sheet_add(&b->sheet, "q");
    sheet_add(&b->sheet, "model");
    sheet_add(&b->sheet, "%s", format_is_data(b->request->format) ? "n" : "n\\k");
    for (int i = 0; i < b->chosen.count; i++)
        has_k[b->chosen.entries[i].cell.k] = true;
    for (int k = 1; k < MAX_LENGTH; k++)
        if (has_k[k])
            sheet_add(&b->sheet, "%d", k);
    sheet_end_header(&b->sheet);
    if (!asked && (b->present & (b->present - 1)))
        add_grid_rows(b, has_k, b->present, "best");
    else
        for (int m = 0; m < MODEL_COUNT; m++)
            if (b->present & selection_models(&b->request->selection) & MODEL_BIT(m))
                add_grid_rows(b, has_k, MODEL_BIT(m), models[m].name);
    if (b->request->comparison && b->request->format == FORMAT_LATEX)
        buffer_puts(
            &b->sheet.notes,
            "A bound in bold is below the published upper bound, and one "
            "in italics is above it. An underlined one meets a published LCD lower bound.\n");
    else if (b->request->comparison)
        buffer_puts(&b->sheet.notes, "Marks: < below, = equal to, > above the published upper "
                                     "bound; s settled, by an LCD lower bound; !! under one.\n");
}

static void build_comparison(struct builder *b) {
    enum { CELLS, RELATIONS, CLOSED = RELATIONS + 4, NEWLY_CLOSED, UNCERTIFIED, COUNTS };
    static const int order[] = {CELLS,
                                RELATIONS + RELATION_BELOW,
                                RELATIONS + RELATION_EQUAL,
                                RELATIONS + RELATION_ABOVE,
                                RELATIONS + RELATION_NONE,
                                UNCERTIFIED,
                                CLOSED,
                                NEWLY_CLOSED};
    int counts[ALPHABETS][COUNTS] = {{0}};
    for (int i = 0; i < b->chosen.count; i = bounds_cell_end(&b->chosen, i)) {
        const struct bound *best = best_of_cell(b, i, selection_models(&b->request->selection));
        if (!best)
            continue;
        struct standing s = comparison_standing(b->request->comparison, best);
        int *count = counts[best->cell.q - MIN_Q];
        count[CELLS]++;
        count[best->status == STATUS_CERTIFIED ? RELATIONS + (int)s.relation : UNCERTIFIED]++;
        count[CLOSED] += s.closed;
        count[NEWLY_CLOSED] += s.closed && s.relation == RELATION_BELOW;
    }
    b->sheet.title = "Cells by their best bound, against the published upper bound";
    sheet_header(&b->sheet,
                 format_is_data(b->request->format)
                     ? "q,cells,below,equal,above,unlisted,uncertified,closed,closed and below"
                     : "q,cells,below,equal,above,unlisted,uncertified,settled,newly settled");
    buffer_puts(&b->sheet.notes, "A cell is settled here if its bound meets a published LCD code, "
                                 "and newly so if the bound is below the published one.\n");
    for (int q = 2; q <= MAX_Q; q++) {
        if (counts[q - MIN_Q][CELLS])
            sheet_add(&b->sheet, "%d", q);
        for (int i = 0; counts[q - MIN_Q][CELLS] && i < COUNT_OF(order); i++)
            sheet_add(&b->sheet, "%d", counts[q - MIN_Q][order[i]]);
    }
}

static void add_notes(struct builder *b) {
    const struct published *comparison = b->request->comparison;
    if (b->uncertified)
        buffer_puts(&b->sheet.notes, "Not certified: 7? is a screened value, and 5..7 is an "
                                     "undecided bound in that interval.\n");
    if (b->conditional)
        buffer_puts(&b->sheet.notes,
                    "Conditional: 7* holds only if the assumed bounds for linear codes do.\n");
    for (int i = 0; comparison && i < comparison->file_count; i++) {
        struct lcdlp_error line; /* for its removal of control characters */
        error_set(&line, "Compared with %s, a table for %s codes.",
                  b->request->format == FORMAT_LATEX ? comparison->files[i].name
                                                     : comparison->files[i].path,
                  comparison->files[i].kind == TABLE_LCD ? "LCD" : "all linear");
        buffer_printf(&b->sheet.notes, "%s\n", line.message);
    }
}

static int build(struct builder *b, struct lcdlp_error *error) {
    enum view view = b->request->view;
    bool needs = view == VIEW_COMPARISON || view == VIEW_BELOW;
    if (needs && !b->request->comparison)
        return FAIL_INPUT(error, "the view %s needs --against", view_names[view]);
    if (b->request->comparison && !needs && view != VIEW_LIST && view != VIEW_GRID &&
        view != VIEW_RANGES)
        return FAIL_INPUT(error,
                          "--against goes with the views list, grid, ranges, comparison and below");
    if (view == VIEW_LIST || view == VIEW_BELOW)
        build_list(b);
    else if (view == VIEW_GRID)
        build_grid(b);
    else if (view >= VIEW_RANGES)
        return build_ranges(b, error);
    else if (view == VIEW_CELLS)
        build_cells(b);
    else if (view == VIEW_COMPARISON)
        build_comparison(b);
    else
        return build_pair_view(b, error);
    return LCDLP_OK;
}

int view_render(struct buffer *out, const struct bounds *bounds, const struct view_request *request,
                struct lcdlp_error *error) {
    struct builder b = {.request = request};
    int status = LCDLP_OK;
    for (int i = 0; !status && i < bounds->count; i++) {
        if (!selection_has_cell(&request->selection, bounds->entries[i].cell) ||
            (bounds->entries[i].status == STATUS_CONDITIONAL && !request->conditional &&
             request->view != VIEW_LIST))
            continue;
        b.present |= MODEL_BIT(bounds->entries[i].model);
        if (!bounds_add(&b.chosen, bounds->entries[i]))
            status = FAIL_MEMORY(error);
    }
    if (!status && !(status = build(&b, error))) {
        add_notes(&b);
        b.sheet.label = view_names[request->view];
        sheet_render(out, &b.sheet, request->format);
    }
    sheet_clear(&b.sheet);
    bounds_clear(&b.chosen);
    return !status && out->failed ? FAIL_MEMORY(error) : status;
}
