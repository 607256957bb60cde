#include "report/export/folder.h"

#include "work/merge.h"

/* With files to compare with, only a code that is above their lower bound. */
static bool chooses_code(const struct export *e, struct cell cell) {
    int d = table_stored(&e->table, cell), published = published_find(&e->comparison, cell).lower;
    return d && export_has_cell(e, cell) && !e->selection.models &&
           (!e->comparison.file_count || (published && d > published));
}

static unsigned chosen_models(const void *context, const struct cell_state *state) {
    unsigned set = chooses_code(context, state->cell) ? MERGE_CODE : 0;
    struct bound bound;
    for (int m = 0; m < MODEL_COUNT; m++)
        if (cell_state_bound(&bound, state, m) && export_chooses(context, &bound))
            set |= MODEL_BIT(m);
    return set;
}

int export_folder(const struct export *e, json_t *versions, struct lcdlp_error *error) {
    const struct bounds *bounds = &e->table.bounds;
    struct buffer text = {0};
    bool any = false;
    for (int i = 0; i < bounds->count; i++)
        any = any || export_chooses(e, &bounds->entries[i]);
    for (struct cell c = {0}; table_next_cell(&e->table, &c, &e->selection);)
        any = any || chooses_code(e, c);
    for (const struct cell *c = e->cells; c < e->cells + e->cell_count; c++) {
        bool found = table_stored(&e->table, *c);
        for (int m = 0; m < MODEL_COUNT; m++)
            found = found || bounds_find(bounds, *c, m);
        if (!found)
            return FAIL_INPUT(error, "%s has no cell q=%d n=%d k=%d", e->folder, c->q, c->n, c->k);
    }
    if (!e->out || e->d || e->branch)
        return FAIL_INPUT(error, "give --out for a folder of whole cells, or --format lp or vipr");
    if (!any)
        return FAIL_INPUT(error, "%s has no bound for that choice", e->folder);
    if (path_exists(path_join(e->out, BOUNDS_FILE).text))
        return FAIL_INPUT(error, "%s holds results already; give a new folder", e->out);
    TRY(merge_folders(
        &text,
        &(struct merge_request){e->out, &e->folder, 1, chosen_models, e, versions, e->listener},
        error));
    return e->emit(&text, NULL, error);
}
