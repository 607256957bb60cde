/* What a table is asked to show, and what the files that build the views share. */
#pragma once
#include "report/tables/compare.h"
#include "report/tables/sheet.h"
#include "table/request/selection.h"
#include "table/table.h"

enum view {
    VIEW_LIST,
    VIEW_GRID,
    VIEW_CELLS,
    VIEW_IMPROVEMENTS,
    VIEW_DIFFERENCES,
    VIEW_SUMMARY,
    VIEW_COMPARISON,
    VIEW_BELOW,
    VIEW_RANGES,
    VIEW_REASONS,
    VIEW_NEW,
    VIEW_COUNT
};
extern const char *const view_names[VIEW_COUNT];

struct view_request {
    enum view view;
    enum sheet_format format;
    struct selection selection;
    bool conditional; /* such bounds count; the list has them in any case */
    int over;         /* the model to compare with, or -1 for each model's nearest weaker one */
    struct int_set breaks; /* for the summary: the lengths that end a range; empty for automatic */
    const struct published *comparison; /* may be NULL */
    struct table *table;                /* for the ranges */
    const struct listener *listener;    /* hears what CSV and JSON have no column for */
};

struct builder {
    struct sheet sheet;
    struct bounds chosen; /* the entries of the selected cells, in every model */
    unsigned present;     /* the models among them */
    const struct view_request *request;
    bool conditional; /* such a value has been marked */
    bool griesmer;    /* an upper end has been marked as that */
    int counted;      /* lower ends that come with no matrix */
    bool uncertified; /* a value that is not certified has been marked */
};

/* Adds the bound as a field, or an empty one for NULL. With `marked`, a value that is not certified
 * says so itself. `suffix` follows it. */
void builder_add_bound(struct builder *builder, const struct bound *bound, bool marked,
                       const char *suffix);
