/* A classification, level by level. */
#include "report/theorem/writer.h"

#include <stdlib.h>
#include <string.h>

static void put_route(struct prose *out, const struct item *item) {
    int n = item->cell.n, k = item->cell.k, d = item->d;
    bool linear = models[item->model].linear;
    prose_printf(out, "%s gives an even $[%d,%d,%d]$ code",
                 d % 2 ? "Adding a parity bit" : "Replacing one column by a parity bit", n + d % 2,
                 k, d + d % 2);
    if (!linear)
        prose_printf(out, ", whose hull has dimension at most %d", d % 2 ? 1 : 2);
    prose_puts(out, ". So only even codes are classified. ");
}

/* Premises with the same reason share a sentence. */
static int put_premises(struct writer *w, const struct claim *claim, struct lcdlp_error *error) {
    struct prose *reasons = calloc((size_t)claim->premise_count + 1, sizeof *reasons);
    int status = reasons ? LCDLP_OK : FAIL_MEMORY(error);
    for (int i = 0; !status && i < claim->premise_count; i++) {
        reasons[i].latex = w->out.latex;
        prose_printf(&reasons[i], " %s code, ",
                     claim->premises[i].lcd ? alphabet(claim->item.cell.q)->lcd : "linear");
        status = reason_put(w, &reasons[i], exclusion_of(w, claim, claim->premises[i]), error);
        status = !status && reasons[i].paragraph.failed ? FAIL_MEMORY(error) : status;
    }
    for (int i = 0; !status && i < claim->premise_count; i++) {
        const char *reason = reasons[i].paragraph.data;
        if (!reasons[i].paragraph.size)
            continue;
        for (int j = i; j < claim->premise_count; j++)
            if (reasons[j].paragraph.size && strcmp(reasons[j].paragraph.data, reason) == 0) {
                struct premise p = claim->premises[j];
                prose_printf(&w->out, "%s $[%d,%d,%d]$", j == i ? "no" : ",", p.n, p.k, p.d);
                reasons[j].paragraph.size = 0;
            }
        prose_printf(&w->out, "%s.", reason);
        prose_display(&w->out);
    }
    for (int i = 0; reasons && i < claim->premise_count; i++)
        prose_clear(&reasons[i]);
    free(reasons);
    return status;
}

int classification_put(struct writer *w, const struct exclusion *x, const json_t *record,
                       struct lcdlp_error *error) {
    const struct claim *claim = &x->argument->claim;
    const json_t *levels = json_object_get(record, "levels");
    bool even = strcmp(json_member_text(record, "route"), "even") == 0;
    int k = 1;
    w->used |= TERM(TERM_CLASSIFICATION);
    if (even)
        put_route(&w->out, &claim->item);
    prose_puts(&w->out, claim->premise_count
                            ? "The codes of its chain, and their duals, obey the Griesmer bound "
                              "and these premises. There is"
                            : "The codes of its chain, and their duals, obey the Griesmer bound.");
    prose_end(&w->out);
    int status = put_premises(w, claim, error);
    prose_puts(&w->out, "The computation keeps, with some classes perhaps more than once:");
    prose_end(&w->out);
    for (json_int_t count = 1; count && k < claim->item.cell.k; k++) {
        count = json_integer_value(json_array_get(levels, (size_t)k));
        prose_printf(&w->out, "dimension %d: %lld code%s; ", k, count, count == 1 ? "" : "s");
        if (k % 4 == 0)
            prose_display(&w->out);
    }
    prose_display(&w->out);
    prose_printf(&w->out, "and no step reaches %s. The checker has repeated this enumeration.",
                 even && !models[claim->item.model].linear
                     ? "an even code that comes from the supposed one in that way"
                     : "the supposed code");
    return status;
}
