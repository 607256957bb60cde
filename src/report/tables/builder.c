#include "report/tables/builder.h"

const char *const view_names[VIEW_COUNT] = {"list",        "grid",    "cells",      "improvements",
                                            "differences", "summary", "comparison", "below",
                                            "ranges",      "reasons", "new"};

void builder_add_bound(struct builder *b, const struct bound *bound, bool marked,
                       const char *suffix) {
    if (!bound) {
        sheet_add(&b->sheet, "%s", "");
        return;
    }
    marked = marked && bound->status != STATUS_CERTIFIED;
    bool conditional = bound->status == STATUS_CONDITIONAL;
    b->uncertified |= marked && !conditional;
    b->conditional |= marked && conditional;
    if (marked && bound->status == STATUS_UNDECIDED)
        sheet_add(&b->sheet, "%d..%d%s", bound->feasible, bound->bound, suffix);
    else
        sheet_add(&b->sheet, "%d%s%s", bound->bound,
                  !marked       ? ""
                  : conditional ? "*"
                                : "?",
                  suffix);
}
