#include "store/merge.h"

#include "proof/codec.h"
#include "store/catalogue.h"

#include <string.h>

struct merge {
    struct results *into;
    const struct results *from;
    merge_filter *filter;
    const void *context;
    struct catalogue catalogue;
    struct proof proof;
};

static unsigned chosen_models(const struct merge *m, const struct progress *source) {
    if (!source)
        return 0;
    return source->wanted & (m->filter ? m->filter(m->context, source) : ~0U);
}

/* Whether the claim supports a chosen bound, and is new to the target. */
static bool is_needed(const struct merge *m, const struct catalogue_entry *entry) {
    const struct item *item = &entry->item;
    const struct progress *source = ledger_find(&m->from->ledger, item->cell);
    const struct progress *target = ledger_find(&m->into->ledger, item->cell);
    unsigned chosen = chosen_models(m, source);
    for (int model = 0; model < MODEL_COUNT; model++) {
        if (!(chosen & MODEL_BIT(model)))
            continue;
        struct bound proved = {item->cell, model, cover_upper(&source->exact, model),
                               cover_lower(&source->exact, model), STATUS_CERTIFIED};
        if (!catalogue_supports(entry, &proved))
            continue;
        if (!target ||
            (entry->kind == CERTIFICATE_WITNESS ? cover_lower(&target->exact, model) < item->d
                                                : !cover_excludes(&target->exact, item)))
            return true;
    }
    return false;
}

static int copy_certificate(struct merge *m, const struct catalogue_entry *entry,
                            struct lcdlp_error *error) {
    struct proof *proof = &m->proof;
    int status = catalogue_load(proof, &m->catalogue, entry, error);
    if (status)
        return status;
    struct progress *target = ledger_get(&m->into->ledger, proof->instance.item.cell);
    proof->text.size = 0;
    certificate_encode(&proof->text, &proof->instance, &proof->certificate);
    log_seal(&proof->text, 0, &certificate_log);
    if (!target || proof->text.failed)
        return FAIL_MEMORY(error);
    if ((status = results_add_certificates(m->into, proof->text.data, proof->text.size, error)))
        return status;
    progress_add(target, &proof->instance.item, proof->certificate.kind == CERTIFICATE_WITNESS,
                 true);
    return results_tick(m->into, error);
}

static int copy_screening(struct merge *m, const struct progress *source,
                          struct lcdlp_error *error) {
    unsigned chosen = chosen_models(m, source);
    if (!chosen)
        return LCDLP_OK;
    struct progress *target = ledger_get(&m->into->ledger, source->cell);
    if (!target)
        return FAIL_MEMORY(error);
    struct progress before = *target;
    progress_add_screening(target, &source->screen);
    /* An entry is undecided only if neither folder has a value for it. */
    target->given_up = (before.given_up & (source->given_up | ~chosen)) |
                       (source->given_up & chosen & ~before.wanted);
    target->wanted |= chosen;
    if (memcmp(&before, target, sizeof before) == 0)
        return LCDLP_OK;
    return results_add_record(m->into, target, STAGE_SCREEN, 0, error);
}

int merge_results(struct results *into, const struct results *from, merge_filter *filter,
                  const void *context, struct lcdlp_error *error) {
    struct merge m = {.into = into, .from = from, .filter = filter, .context = context};
    proof_init(&m.proof);
    int status = catalogue_build(&m.catalogue, from->folder, error);
    for (int i = 0; !status && i < m.catalogue.count; i++) {
        const struct catalogue_entry *entry = &m.catalogue.entries[i];
        if (entry->terminated && is_needed(&m, entry))
            status = copy_certificate(&m, entry, error);
    }
    LEDGER_FOREACH (source, &from->ledger)
        if (!status)
            status = copy_screening(&m, source, error);
    proof_clear(&m.proof);
    catalogue_clear(&m.catalogue);
    return status;
}
