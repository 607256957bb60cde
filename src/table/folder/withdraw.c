#include "table/folder/withdraw.h"

#include "table/folder/log.h"
#include <string.h>

static bool is_outdated(const struct item *item, const char *source,
                        const struct published *assumed) {
    int upper = published_find(assumed, item->cell).upper;
    for (int i = 0; !upper && i < assumed->file_count; i++)
        if (strcmp(assumed->files[i].name, source) == 0)
            return true;
    return upper >= item->d;
}

int assumptions_withdraw(struct record_index *c, const struct published *assumed,
                         struct lcdlp_error *error) {
    struct claims claims = {0};
    int count = 0, status = LCDLP_OK;
    for (struct index_entry *e = c->entries; !status && e < c->entries + c->count; e++) {
        json_t *record = NULL;
        if (record_counts(e) && e->claim.conditional && !e->claim.premise_count &&
            !(status = index_parse(&record, c, e, error)) &&
            strcmp(json_member_text(record, "rule"), "assumed") == 0 &&
            is_outdated(&e->claim.item, json_member_text(record, "source"), assumed)) {
            e->standing = RECORD_WITHDRAWN;
            count++;
        }
        json_decref(record);
    }
    if (status || !count)
        return status;
    status = index_discharge(&claims, c, error);
    for (struct index_entry *e = c->entries; !status && e < c->entries + c->count; e++)
        if (record_counts(e) && e->claim.conditional && !e->claim.proved)
            e->standing = RECORD_WITHDRAWN;
    notify(c->listener,
           "assumptions that the files no longer make: %d; they are withdrawn to " DAMAGED_FILE
           ", with all that rests on them",
           count);
    claims_clear(&claims);
    return status;
}
