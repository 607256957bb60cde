#include "cli/merge.h"

#include "cli/versions.h"
#include "table/folder/provenance.h"

static int merge_one(struct results *into, const char *folder, merge_filter *filter,
                     const void *context, struct lcdlp_error *error) {
    struct results from;
    int status = results_read(&from, folder, &console, error);
    if (!status && from.unproved.count)
        status = FAIL(error, LCDLP_FAILED,
                      "%s lacks intact certificates for %d of its certified bounds; run its sweep "
                      "again first",
                      folder, from.unproved.count);
    if (!status)
        status = merge_results(into, &from, filter, context, error);
    results_close(&from);
    return status;
}

static int finish(struct results *into, const char *action, struct lcdlp_error *error) {
    struct buffer text = {0};
    long cells = 0;
    int status = results_publish(into, error);
    if (!status)
        status = provenance_record(
            into->folder, json_pack("{ss so}", "outcome", action, "versions", versions_json()),
            false, error);
    cells += into->lower.count;
    LEDGER_FOREACH (state, &into->ledger)
        cells += state->wanted && !lower_bound_at(&into->lower, state->cell);
    buffer_printf(&text, "%s: %ld cells in %s\n", action, cells, into->folder);
    return console_finish(status, &text, NULL, error);
}

int merge_folders(const char *target, const char *const *sources, int count, merge_filter *filter,
                  const void *context, struct lcdlp_error *error) {
    int status = LCDLP_OK;
    for (int i = 0; !status && i < count; i++) {
        struct bounds table = {0};
        status = bounds_read(&table, sources[i], error);
        bounds_clear(&table);
    }
    if (status)
        return status;
    struct results into;
    status = results_open(&into, target, &console, error);
    for (int i = 0; !status && i < count; i++)
        status = merge_one(&into, sources[i], filter, context, error);
    if (!status)
        status = finish(&into, filter ? "exported" : "merged", error);
    results_close(&into);
    return status;
}

int command_merge(const struct arguments *a, struct lcdlp_error *error) {
    if (!a->value[OPTION_OUT])
        return FAIL_INPUT(error,
                          "give the folder to merge into with --out; it may be one of the others");
    return merge_folders(a->value[OPTION_OUT], a->operands, a->operand_count, NULL, NULL, error);
}
