#include "store/confirm.h"

#include "store/catalogue.h"

static int list_claims(struct claims *claims, struct catalogue *c, struct lcdlp_error *error) {
    for (int first = 0, end; first < c->count; first = end) {
        struct cover cover;
        end = catalogue_cell_end(c, first);
        int status = c->entries[first].claim.item.d ? catalogue_cover(&cover, c, first, end, error)
                                                    : LCDLP_OK;
        if (status)
            return status;
    }
    return catalogue_discharge(claims, c, error);
}

static void doubt_unproved(struct confirmed *confirmed, const struct claims *claims) {
    for (int i = 0; i < confirmed->bounds.count; i++) {
        struct bound *b = &confirmed->bounds.entries[i];
        if (bound_check(b, claims, NULL) == LCDLP_OK)
            continue;
        if (confirmed->doubted++ == 0)
            confirmed->first = *b;
        if (b->status != STATUS_CONDITIONAL)
            b->status = STATUS_SCREENED;
        b->lower = b->bound;
    }
}

int confirmed_read(struct confirmed *confirmed, const char *folder, const struct listener *listener,
                   struct lcdlp_error *error) {
    struct catalogue catalogue;
    struct claims claims = {0};
    catalogue_init(&catalogue, listener);
    int status;
    if (!(status = bounds_read(&confirmed->bounds, folder, error)) &&
        !(status = catalogue_read(&catalogue, folder, error)) &&
        !(status = list_claims(&claims, &catalogue, error))) {
        lower_bounds_of(&confirmed->lower, &catalogue);
        if (catalogue.file_count)
            doubt_unproved(confirmed, &claims);
        else
            notify(
                listener,
                "%s has no certificate files, so its values are shown on the word of " BOUNDS_FILE,
                folder);
    }
    claims_clear(&claims);
    catalogue_clear(&catalogue);
    return status;
}

int confirmed_status(const struct confirmed *confirmed, struct lcdlp_error *error) {
    const struct bound *b = &confirmed->first;
    if (!confirmed->doubted)
        return LCDLP_OK;
    return REFUSE(
        error,
        "the stored certificates do not give the %s bound %d at q=%d n=%d k=%d that " BOUNDS_FILE
        " lists (%d such in all), so it is not shown as certified; run "
        "`lcdlp verify`, or the sweep again",
        models[b->model].name, b->bound, b->cell.q, b->cell.n, b->cell.k, confirmed->doubted);
}

void confirmed_clear(struct confirmed *confirmed) {
    bounds_clear(&confirmed->bounds);
}
