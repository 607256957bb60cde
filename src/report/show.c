#include "report/show.h"

#include "report/evidence.h"
#include "report/legend.h"
#include "report/proof.h"
#include "store/support.h"
#include "trusted/check/discharge.h"

#include <stdlib.h>

enum { MOST_SHOWN = MODEL_COUNT * (MAX_BRANCHES + 1) };

struct show {
    struct buffer *out;
    struct catalogue *catalogue;
    bool all;
    const struct catalogue_entry *cited[MOST_SHOWN];
    int count;
};

/* Refers to the first certificate that supports the bound and covers these full branches: a witness
 * if there are none. */
static int cite(struct show *s, const struct bound *bound, unsigned branches,
                struct lcdlp_error *error) {
    struct catalogue *c = s->catalogue;
    for (int i = catalogue_cell_start(c, bound->cell), end = catalogue_cell_end(c, i); i < end;
         i++) {
        const struct catalogue_entry *entry = &c->entries[i];
        if (!catalogue_supports(entry, bound) ||
            (entry->claim.kind == CLAIM_WITNESS) != (branches == 0) ||
            (branches & ~item_branch(&entry->claim.item).covers))
            continue;
        int number = 0, status = catalogue_load(c, entry, error);
        while (number < s->count && s->cited[number] != entry)
            number++;
        buffer_printf(s->out, "certificate %d, of %s\n", number + 1,
                      models[entry->claim.item.model].name);
        if (!status && !s->all && number == s->count)
            evidence_in_brief(s->out, &c->record, 4);
        s->count = max_int(s->count, number + 1);
        s->cited[number] = entry;
        return status;
    }
    return REFUSE(error, "a certificate of this cell is missing");
}

static int put_verdicts(struct show *s, const struct bound *bound, struct lcdlp_error *error) {
    struct branch branches[MAX_BRANCHES];
    int count = model_branches(branches, bound->model, bound->cell), status = LCDLP_OK;
    if (bound->bound == singleton_bound(bound->cell))
        buffer_printf(s->out, "  d = %d exceeds the Singleton bound\n", bound->bound + 1);
    for (int b = 0; !status && b < count && bound->bound < singleton_bound(bound->cell); b++) {
        buffer_printf(s->out, "  d = %d is infeasible in branch %s: ", bound->bound + 1,
                      branches[b].name);
        status = cite(s, bound, branches[b].covers, error);
    }
    if (status || model_is_argued(bound->model) ||
        (bound->status == STATUS_UNDECIDED && bound->lower == 1))
        return status;
    buffer_printf(s->out, "  d = %d is feasible, so this LP gives no less: ", bound->lower);
    return cite(s, bound, 0, error);
}

static int put_proof(struct show *s, const struct bound *b, struct lcdlp_error *error) {
    buffer_printf(s->out, "\n%s: d <= %d, %s\n", models[b->model].name, b->bound,
                  status_names[b->status]);
    if (b->status == STATUS_SCREENED)
        buffer_puts(s->out, "  There is no proof. Sweep with --certify all to get one.\n");
    else if (model_is_argued(b->model) &&
             griesmer_excludes(b->cell.q, b->cell.n, b->cell.k, b->bound + 1))
        buffer_printf(s->out, "  d = %d exceeds the Griesmer bound\n", b->bound + 1);
    else if (support_find(s->catalogue, b->cell, b->model, b->bound + 1,
                          b->status == STATUS_CONDITIONAL, NULL))
        return proof_put(s->out, s->catalogue, b, s->all, error);
    else
        return put_verdicts(s, b, error);
    return LCDLP_OK;
}

static int put_certificates(struct show *s, struct lcdlp_error *error) {
    const struct record *record = &s->catalogue->record;
    for (int i = 0; i < s->count; i++) {
        int status = catalogue_load(s->catalogue, s->cited[i], error);
        if (status)
            return status;
        buffer_printf(s->out, "\nCertificate %d, checked: %s is %s\n", i + 1,
                      item_text(&record->claim.item).text,
                      record->claim.kind == CLAIM_WITNESS ? "feasible" : "infeasible");
        evidence_in_full(s->out, record);
    }
    return LCDLP_OK;
}

/* Certified bounds come first, then lower ones, and then weaker models, whose proofs are simpler.
 */
static int by_merit(const void *left, const void *right) {
    const struct bound *a = left, *b = right;
    int order = (a->status != STATUS_CERTIFIED) - (b->status != STATUS_CERTIFIED);
    return order ? order : a->bound != b->bound ? a->bound - b->bound : a->model - b->model;
}

static void put_conclusion(struct buffer *out, const struct bound *list, int count) {
    const struct bound *b = list;
    buffer_printf(out, "%s %s %s [%d,%d] code has minimum distance d <= %d (%s, %s).\n",
                  b->status == STATUS_CERTIFIED ? "Theorem. A" : "Not certified: a",
                  alphabet(b->cell.q)->name, models[b->model].linear ? "linear" : "LCD", b->cell.n,
                  b->cell.k, b->bound, models[b->model].name, status_names[b->status]);
    for (b++; b < list + count; b++)
        buffer_printf(out, "%s%s %d%s%s%s", b == list + 1 ? "Also: " : ", ", models[b->model].name,
                      b->bound, b->status ? " (" : "", b->status ? status_names[b->status] : "",
                      b->status ? ")" : "");
    buffer_puts(out, count > 1 ? ".\n" : "");
}

static int put_cell(struct show *s, struct bound *list, int count, struct lcdlp_error *error) {
    const struct bound *conditional = NULL;
    unsigned used = 0;
    int status = LCDLP_OK;
    qsort(list, (size_t)count, sizeof *list, by_merit);
    put_conclusion(s->out, list, count);
    for (const struct bound *b = list; b < list + count; b++) {
        if (!conditional && b->status == STATUS_CONDITIONAL && b->bound < list->bound)
            conditional = b;
        if (s->all || b == list || b == conditional)
            used |= MODEL_BIT(b->model) | models[b->model].refines;
    }
    legend_put(s->out, list->cell.q, used);
    for (const struct bound *b = list; !status && b < list + count; b++)
        if (s->all || b == list || b == conditional)
            status = put_proof(s, b, error);
    if (!s->all)
        buffer_puts(s->out, "\n--all prints every number and every bound's proof; --model chooses "
                            "another bound.\n");
    return status || !s->all ? status : put_certificates(s, error);
}

int show_cell(struct buffer *out, const struct confirmed *table, struct cell cell,
              unsigned model_set, bool all, struct lcdlp_error *error) {
    struct show s = {.out = out, .catalogue = &table->results->catalogue, .all = all};
    struct bounds listed = {0}; /* as the file has them, so that a doubted one is refused */
    struct bound list[2 * MODEL_COUNT];
    int count = 0, status = bounds_read(&listed, table->results->folder, error);
    for (const struct bound *b = listed.entries; !status && b < listed.entries + listed.count; b++)
        if (cell_compare(b->cell, cell) == 0 && (model_set & MODEL_BIT(b->model))) {
            list[count++] = *b;
            if ((status = bound_check(b, &table->claims, error)))
                error_prefix(error, "the %s bound %d is not proved", models[b->model].name,
                             b->bound);
        }
    bounds_clear(&listed);
    if (!status && !count)
        status = FAIL_INPUT(error, "the folder has no such bound for q=%d n=%d k=%d", cell.q,
                            cell.n, cell.k);
    return status ? status : put_cell(&s, list, count, error);
}
