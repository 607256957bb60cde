#include "table/folder/confirm.h"

#include <stdlib.h>

static void doubt_unproved(struct confirmed *confirmed) {
    struct bounds *bounds = &confirmed->bounds;
    int kept = 0;
    for (int i = 0; i < bounds->count; i++) {
        struct bound b = bounds->entries[i];
        bool proved = bound_check(&b, &confirmed->claims, NULL) == LCDLP_OK;
        if (!proved && confirmed->doubted++ == 0)
            confirmed->first = b;
        if (proved)
            bounds->entries[kept++] = b;
        else if (b.status != STATUS_CONDITIONAL)
            bounds->entries[kept++] =
                (struct bound){b.cell, b.model, b.bound, b.bound, STATUS_SCREENED};
    }
    bounds->count = kept;
}

int confirmed_read(struct confirmed *confirmed, const char *folder, const struct listener *listener,
                   struct lcdlp_error *error) {
    TRY(bounds_read(&confirmed->bounds, folder, error));
    struct results *results = confirmed->results = malloc(sizeof *results);
    if (!results)
        return FAIL_MEMORY(error);
    TRY(results_read(results, folder, listener, error));
    TRY(index_discharge(&confirmed->claims, &results->records, error));
    confirmed->lower = results->lower;
    int longest = CODE_MAX_LENGTH;
    for (int i = 0; i < confirmed->bounds.count; i++)
        longest = max_int(longest, confirmed->bounds.entries[i].cell.n);
    if (results->lower.count && !lower_ends_of(&confirmed->ends, &results->lower, longest))
        return FAIL_MEMORY(error);
    doubt_unproved(confirmed);
    if (!results->records.file_count) {
        confirmed->doubted = 0;
        notify(listener, "%s has no certificate files, so its values are shown as screened",
               folder);
    }
    return LCDLP_OK;
}

int confirmed_status(const struct confirmed *confirmed, struct lcdlp_error *error) {
    const struct bound *b = &confirmed->first;
    const struct record_index *c = confirmed->results ? &confirmed->results->records : NULL;
    for (int i = 0; c && !confirmed->doubted && i < c->count; i++)
        if (c->entries[i].claim.kind == CLAIM_CODE && !record_counts(&c->entries[i]))
            return REFUSE(error,
                          "a stored code is not proved, so it is not shown; run `lcdlp verify`");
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
    if (confirmed->results)
        results_close(confirmed->results);
    free(confirmed->results);
    claims_clear(&confirmed->claims);
    lower_ends_clear(&confirmed->ends);
    bounds_clear(&confirmed->bounds);
}
