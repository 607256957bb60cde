/* What `export` is asked for. */
#pragma once
#include "report/tables/compare.h"
#include "table/table.h"

enum export_format {
    EXPORT_LP,
    EXPORT_VIPR,
    EXPORT_FOLDER,
    EXPORT_MATRIX,
    EXPORT_FORMATS = EXPORT_MATRIX + 5
};
static const char *const export_formats[EXPORT_FORMATS] = {"lp",  "vipr",  "folder", "matrix",
                                                           "gap", "magma", "sage",   "latex"};

struct export {
    int format;
    const char *folder, *out, *branch;
    long d; /* 0 for any */
    struct selection selection;
    struct cell *cells; /* if there are any, only these */
    int cell_count;
    struct table table;
    bool standalone, best_code, with_shipped;
    const struct listener *listener;
    /* Writes the text to a file, or for NULL to the output, and clears it. */
    int (*emit)(struct buffer * text, const char *path, struct lcdlp_error *error);
    struct published comparison; /* if it has files, only the cells below them */
};

static inline bool export_has_cell(const struct export *e, struct cell cell) {
    bool listed = e->cell_count == 0;
    for (int i = 0; i < e->cell_count; i++)
        listed = listed || cell_compare(e->cells[i], cell) == 0;
    return listed && selection_has_cell(&e->selection, cell);
}

static inline bool export_chooses(const struct export *e, const struct bound *bound) {
    return export_has_cell(e, bound->cell) &&
           (selection_models(&e->selection) & MODEL_BIT(bound->model)) &&
           (e->comparison.file_count == 0 ||
            (bound->status == STATUS_CERTIFIED &&
             comparison_standing(&e->comparison, bound).relation == RELATION_BELOW));
}
