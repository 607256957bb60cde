/* verify --shipped */
#include "cli/commands.h"
#include "cli/data.h"
#include "cli/reprove.h"
#include "runtime/util/temporary.h"
#include "table/shipped/shipped.h"
#include "trusted/check/verify.h"

struct tally {
    long bounds, lower, codes, counted;
};

static int compare_bounds(struct tally *t, const struct bounds *shipped, const char *folder,
                          struct lcdlp_error *error) {
    struct bounds proved = {0};
    int status = bounds_read(&proved, folder, error);
    for (; !status && t->bounds < shipped->count; t->bounds++) {
        const struct bound *b = &shipped->entries[t->bounds],
                           *again = bounds_find(&proved, b->cell, b->model);
        if (!again || again->status != STATUS_CERTIFIED || again->bound > b->bound)
            status = REFUSE(error, "the shipped %s bound %d at q=%d n=%d k=%d was not proved again",
                            models[b->model].name, b->bound, b->cell.q, b->cell.n, b->cell.k);
        else
            t->lower += again->bound < b->bound;
    }
    bounds_clear(&proved);
    return status;
}

/* The rules and the counting are part of the checker. The code that they start from is checked. */
static int check_lower_end(struct tally *t, struct record_index *codes,
                           const struct lower_ends *ends, struct cell cell,
                           struct lcdlp_error *error) {
    const struct lower_table *table = &ends->of[cell.q - MIN_Q];
    struct cell root = derived_root(table, cell);
    t->counted += lower_end(ends, root).rule == LOWER_GILBERT_VARSHAMOV;
    if (lower_end(ends, root).rule != LOWER_STORED)
        return LCDLP_OK;
    const struct index_entry *entry = derived_entry(codes, table, root);
    if (!entry)
        return REFUSE(error, "the shipped code for q=%d n=%d k=%d is missing", root.q, root.n,
                      root.k);
    if (entry->standing == RECORD_CHECKED)
        return LCDLP_OK;
    t->codes++;
    int status = index_check(codes, (int)(entry - codes->entries), error);
    return status || entry->standing == RECORD_CHECKED
               ? status
               : REFUSE(error, "the shipped code for q=%d n=%d k=%d is not valid", root.q, root.n,
                        root.k);
}

static int check_codes(struct tally *t, const struct confirmed *shipped,
                       struct lcdlp_error *error) {
    const struct bounds *b = &shipped->bounds;
    struct record_index codes;
    index_init(&codes, &console);
    int status = data_read_codes(&codes, error);
    for (int i = 0; !status && i < b->count; i = bounds_cell_end(b, i)) {
        struct cell cell = b->entries[i].cell;
        if (lower_end(&shipped->ends, cell).d > shipped_upper(&(int){0}, cell))
            status = REFUSE(error, "the shipped range of q=%d n=%d k=%d is empty", cell.q, cell.n,
                            cell.k);
        else
            status = check_lower_end(t, &codes, &shipped->ends, cell, error);
    }
    index_clear(&codes);
    return status;
}

int verify_shipped(const struct arguments *a, int threads, struct lcdlp_error *error) {
    struct selection selection = {0};
    struct confirmed shipped = {0};
    struct verify_totals totals;
    struct tally t = {0};
    struct path folder = {""};
    struct buffer text = {0};
    int status = option_selection(&selection, a, error);
    if (!status && !shipped_table(&shipped.bounds, &shipped.lower, &shipped.ends, &selection))
        status = FAIL_MEMORY(error);
    if (!status && !(status = reprove(&folder, &selection, a->value[OPTION_JOBS], error)) &&
        !(status = verify_folder(&totals, folder.text, threads, &console, error)) &&
        !(status = compare_bounds(&t, &shipped.bounds, folder.text, error)))
        status = check_codes(&t, &shipped, error);
    temporary_remove(&folder);
    confirmed_clear(&shipped);
    buffer_printf(&text,
                  "verified: %ld shipped upper bounds were proved again (%ld came out lower); the "
                  "lower bounds rest on %ld stored codes, each checked, and in %ld cells on "
                  "counting\n",
                  t.bounds, t.lower, t.codes, t.counted);
    return console_finish(status, &text, NULL, error);
}
