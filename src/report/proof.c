#include "report/proof.h"

#include "report/evidence.h"
#include "store/support.h"
#include "store/walk.h"

#include <stdlib.h>
#include <string.h>

struct writer {
    struct buffer *out;
    struct catalogue *catalogue;
    bool all;
    bool *pending; /* by entry: it is needed, and has not been written out */
};

static void put_opening(struct buffer *out, const struct item *item) {
    struct branch branch = item_branch(item);
    if (!models[item->model].linear)
        buffer_printf(out, "\n  Branch %s.\n", branch.name);
    else if (branch.even)
        buffer_puts(out,
                    "  Puncturing it and adding a parity bit, we may take the code to be even.\n");
}

static int put_step(void *writer, const struct argument_step *place, const struct record *record,
                    struct lcdlp_error *error) {
    struct writer *w = writer;
    struct buffer *out = w->out;
    int weight = place->weight, n = place->item.cell.n;
    (void)error;
    if (place->number == 1)
        put_opening(out, &place->item);
    buffer_printf(out, "  %3d. ", place->number);
    if (place->rule == STEP_RULES) {
        buffer_printf(out, "%s %s LP is infeasible.\n",
                      place->number > 1 ? "With these zeros, the" : "The",
                      models[place->item.model].linear ? "Delsarte" : "projection");
    } else if (place->has_lp) {
        static const char *const what[] = {"a word", "a dual word",
                                           "the all-one word's projection"};
        enum unknown kind = step_rules[place->rule].concludes;
        buffer_printf(
            out, "%c_%d = 0 (%s): the split LP on %s, with blocks %d and %d, is infeasible.\n",
            "ABp"[kind], weight, step_rules[place->rule].name, what[kind], weight, n - weight);
    } else {
        struct premise p = step_premise(place->rule, &place->item, weight);
        buffer_printf(out,
                      place->rule == STEP_RESIDUAL
                          ? "A_%d = 0 (residual): such a word's residual "
                            "code would be a linear [%d,%d,%d] code.\n"
                          : "B_%d = 0 (Y1): shortening on such a dual word "
                            "would give a linear [%d,%d,%d] code.\n",
                      weight, p.n, p.k, p.d);
    }
    if (place->has_lp && w->all)
        evidence_in_full(out, record);
    else if (place->has_lp)
        evidence_in_brief(out, record, 7);
    return LCDLP_OK;
}

static int put_premises(struct writer *w, const struct claim *claim, struct lcdlp_error *error) {
    if (claim->premise_count)
        buffer_puts(w->out, "\n  Premises. There is no linear code with the parameters\n");
    for (int i = 0; i < claim->premise_count; i++) {
        struct premise p = claim->premises[i];
        const struct catalogue_entry *e = support_of_premise(w->catalogue, claim, p);
        int status = e ? catalogue_load(w->catalogue, e, error) : LCDLP_OK;
        if (status)
            return status;
        const char *rule = e ? json_member_text(w->catalogue->record.json, "rule") : "";
        buffer_printf(w->out, "    [%d,%d,%d]: ", p.n, p.k, p.d);
        if (!e || strcmp(rule, "assumed") == 0)
            buffer_puts(w->out, e ? "ASSUMED\n" : "by the Griesmer bound\n");
        else
            buffer_printf(w->out, "by a stored %sargument (rule %s)\n",
                          e->claim.conditional ? "conditional " : "", rule);
    }
    return LCDLP_OK;
}

/* Follows the rules for whole cells until it meets an LP, an assumption or the Griesmer bound. */
static int put_argument(struct writer *w, const struct catalogue_entry *e,
                        struct lcdlp_error *error) {
    struct record *record = &w->catalogue->record;
    const struct item *item = &e->claim.item;
    buffer_printf(w->out, "\nSuppose that there is a %s %s [%d,%d,%d] code.\n",
                  alphabet(item->cell.q)->name, models[item->model].linear ? "linear" : "LCD",
                  item->cell.n, item->cell.k, item->d);
    for (; e; e = support_of_premise(w->catalogue, &e->claim, e->claim.premises[0])) {
        int status = catalogue_load(w->catalogue, e, error);
        if (status)
            return status;
        const char *rule = json_member_text(record->json, "rule");
        w->pending[e - w->catalogue->entries] = false;
        if (strcmp(rule, "lp") == 0)
            return (status = argument_walk(record, put_step, w, error))
                       ? status
                       : put_premises(w, &e->claim, error);
        if (strcmp(rule, "assumed") == 0) {
            buffer_puts(w->out, "  It is ASSUMED that there is none.\n");
            return LCDLP_OK;
        }
        if (e->claim.premise_count != 1) {
            buffer_printf(w->out, "  The rule %s leads to one of the premises.\n", rule);
            return put_premises(w, &e->claim, error);
        }
        struct premise p = e->claim.premises[0];
        buffer_printf(w->out, "  %s gives a linear [%d,%d,%d] code.\n",
                      rule[0] == 's'   ? "Shortening it"
                      : rule[1] == 'u' ? "Puncturing it"
                                       : "Adding a parity bit",
                      p.n, p.k, p.d);
    }
    buffer_puts(w->out, "  That contradicts the Griesmer bound.\n");
    return LCDLP_OK;
}

/* Checks all that is pending, and lists the assumptions among it. */
static int put_foundation(struct writer *w, struct buffer *out, struct lcdlp_error *error) {
    struct catalogue *c = w->catalogue;
    int count = 0, assumed = 0;
    for (int i = 0; i < c->count; i++) {
        int status = w->pending[i] ? catalogue_load(c, &c->entries[i], error) : LCDLP_OK;
        if (status)
            return status;
        count += w->pending[i];
        if (!w->pending[i] || strcmp(json_member_text(c->record.json, "rule"), "assumed") != 0)
            continue;
        const struct item *item = &c->record.claim.item;
        struct lcdlp_error source; /* for its removal of control characters */
        error_set(&source, "%s", json_member_text(c->record.json, "source"));
        buffer_printf(out, "%s  a linear [%d,%d] code has d <= %d, from %s\n",
                      assumed++ ? ""
                                : "\nThe bound is CONDITIONAL. It rests on these assumptions:\n",
                      item->cell.n, item->cell.k, item->d - 1, source.message);
    }
    buffer_printf(
        out, "\nThe proof has %d stored argument%s in all, and the checker has accepted each.\n",
        count, count == 1 ? "" : "s");
    return LCDLP_OK;
}

int proof_put(struct buffer *out, struct catalogue *c, const struct bound *b, bool all,
              struct lcdlp_error *error) {
    struct writer w = {out, c, all, calloc((size_t)c->count + 1, sizeof(bool))};
    struct buffer foundation = {0};
    int status = w.pending && support_mark(w.pending, c, b) ? put_foundation(&w, &foundation, error)
                                                            : FAIL_MEMORY(error);
    if (!status)
        status = put_argument(
            &w,
            support_find(c, b->cell, b->model, b->bound + 1, b->status == STATUS_CONDITIONAL, NULL),
            error);
    buffer_add(out, foundation.data, foundation.size);
    out->failed |= foundation.failed;
    for (int i = c->count - 1; all && !status && i >= 0; i--)
        if (w.pending[i])
            status = put_argument(&w, &c->entries[i], error);
    buffer_clear(&foundation);
    free(w.pending);
    return status;
}
