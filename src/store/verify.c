#include "store/verify.h"

#include "proof/codec.h"
#include "store/bounds.h"
#include "store/catalogue.h"

#include <pthread.h>
#include <stdlib.h>

struct verifier {
    struct catalogue catalogue;
    const struct listener *listener;
    pthread_mutex_t mutex; /* guards all that follows */
    int next;              /* the first entry that no thread has taken */
    struct ledger ledger;  /* the claims of the valid certificates */
    struct verify_totals totals;
    int status;
    struct lcdlp_error first;
};

static void report(struct verifier *v, int status, const struct lcdlp_error *cause) {
    if (status > v->status) {
        v->status = status;
        v->first = *cause;
    }
    if (status == LCDLP_FAILED) {
        v->totals.failures++;
        notify(v->listener, "%s", cause->message);
    }
}

/* A run that was killed, or is running, may have written half a line. It claims nothing. */
static bool is_torn(const struct catalogue_entry *entry, const struct buffer *text) {
    if (entry->terminated)
        return false;
    json_t *whole = json_loadb(text->data, text->size, 0, NULL);
    json_decref(whole);
    return !whole;
}

static void enter(struct verifier *v, const struct item *item, bool feasible) {
    struct progress *progress = ledger_get(&v->ledger, item->cell);
    if (progress)
        cover_add(&progress->exact, item, feasible);
    else
        report(v, LCDLP_FAULT, &(struct lcdlp_error){"out of memory"});
    v->totals.certificates++;
}

static void *check_certificates(void *context) {
    struct verifier *v = context;
    struct proof proof;
    proof_init(&proof);
    pthread_mutex_lock(&v->mutex);
    while (v->next < v->catalogue.count && v->status <= LCDLP_FAILED) {
        const struct catalogue_entry *entry = &v->catalogue.entries[v->next++];
        pthread_mutex_unlock(&v->mutex);
        struct lcdlp_error cause;
        int status = catalogue_load(&proof, &v->catalogue, entry, &cause);
        pthread_mutex_lock(&v->mutex);
        if (!status)
            enter(v, &proof.instance.item, proof.certificate.kind == CERTIFICATE_WITNESS);
        else if (status != LCDLP_FAILED || !is_torn(entry, &proof.text))
            report(v, status, &cause);
    }
    pthread_mutex_unlock(&v->mutex);
    proof_clear(&proof);
    return NULL;
}

static void check_in_parallel(struct verifier *v, int threads) {
    pthread_t *others = calloc((size_t)max_int(threads, 1), sizeof *others);
    int started = 0;
    json_object_seed(0);
    while (others && started + 1 < min_int(threads, v->catalogue.count) &&
           pthread_create(&others[started], NULL, check_certificates, v) == 0)
        started++;
    check_certificates(v);
    while (started > 0)
        pthread_join(others[--started], NULL);
    free(others);
}

static int check_claim(const struct bound *bound, const struct cover *proved,
                       struct lcdlp_error *cause) {
    struct branch branches[MAX_BRANCHES];
    int count = model_branches(branches, bound->model, bound->cell);
    struct item item = {bound->cell, bound->model, bound->bound + 1, 0};
    for (; item.branch < count; item.branch++)
        if (!cover_excludes(proved, &item))
            return FAIL(cause, LCDLP_FAILED, "no valid certificate excludes branch %s at d=%d",
                        branches[item.branch].name, item.d);
    bool certified = bound->status == STATUS_CERTIFIED;
    int lower = certified ? bound->bound : bound->lower;
    if (cover_lower(proved, bound->model) < lower && (certified || lower > 1))
        return FAIL(cause, LCDLP_FAILED, "no valid witness at d=%d", lower);
    if (!cover_consistent(proved))
        return FAIL(cause, LCDLP_FAILED, "the cell's certificates contradict each other");
    return LCDLP_OK;
}

static void check_coverage(struct verifier *v, const struct bounds *bounds) {
    for (int i = 0; i < bounds->count; i++) {
        const struct bound *b = &bounds->entries[i];
        const struct progress *known = ledger_find(&v->ledger, b->cell);
        struct cover nothing;
        struct lcdlp_error cause;
        cover_init(&nothing, b->cell);
        v->totals.by_status[b->status]++;
        if (b->status == STATUS_SCREENED ||
            check_claim(b, known ? &known->exact : &nothing, &cause) == LCDLP_OK)
            continue;
        error_prefix(&cause, "%s q=%d n=%d k=%d: the bound %d is not proved", models[b->model].name,
                     b->cell.q, b->cell.n, b->cell.k, b->bound);
        report(v, LCDLP_FAILED, &cause);
    }
}

int verify_folder(struct verify_totals *totals, const char *folder, int threads,
                  const struct listener *listener, struct lcdlp_error *error) {
    struct verifier v = {.listener = listener, .mutex = PTHREAD_MUTEX_INITIALIZER};
    struct bounds bounds = {0};
    struct lcdlp_error cause;
    /* In this order, a live run has stored the certificates of every bound that is read. */
    int status = bounds_read(&bounds, folder, &cause);
    if (status || (status = catalogue_build(&v.catalogue, folder, &cause))) {
        report(&v, status, &cause);
    } else {
        check_in_parallel(&v, threads);
        if (v.status <= LCDLP_FAILED)
            check_coverage(&v, &bounds);
    }
    *totals = v.totals;
    catalogue_clear(&v.catalogue);
    ledger_clear(&v.ledger);
    bounds_clear(&bounds);
    return v.status ? FAIL(error, v.status, "%s", v.first.message) : LCDLP_OK;
}
