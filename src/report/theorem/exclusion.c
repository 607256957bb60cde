/* The proof of an exclusion, by whichever method it has. */
#include "report/theorem/writer.h"
#include "trusted/check/discharge.h"

#include <string.h>

static void put_griesmer(struct prose *out, const struct item *item) {
    int length = 0, q = item->cell.q;
    for (int i = 0, d = item->d; i < item->cell.k; i++, d = (d + q - 1) / q)
        length += d;
    prose_printf(out, "By the Griesmer bound, its length would be at least %d.", length);
}

int exclusion_put(struct writer *w, struct exclusion x, struct lcdlp_error *error) {
    json_t *record = NULL;
    struct exclusion first = x;
    if (x.argument)
        x.item = x.argument->claim.item;
    prose_printf(&w->out,
                 "Suppose that there is a %s %s $[%d,%d]$ code with distance at least %d. ",
                 alphabet(x.item.cell.q)->name,
                 models[x.item.model].linear ? "linear" : alphabet(x.item.cell.q)->lcd,
                 x.item.cell.n, x.item.cell.k, x.item.d);
    int status = follow_rules(w, &w->out, &x, &record, error);
    if (x.argument && x.argument != first.argument) {
        x.item = x.argument->claim.item;
        prose_printf(&w->out, "Take that code instead; a distance of %d or more is enough. ",
                     x.item.d);
    }
    if (!status && !x.argument && is_griesmer(&x.item))
        put_griesmer(&w->out, &x.item);
    else if (record && strcmp(json_member_text(record, "rule"), "assumed") == 0)
        prose_puts(&w->out, "By assumption there is none.");
    else if (record && is_classification(record))
        status = classification_put(w, &x, record, error);
    else if (!status)
        status = branches_put(w, &x, error);
    json_decref(record);
    return status;
}
