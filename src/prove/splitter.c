#include "prove/splitter.h"

#include "advice/advice.h"
#include "solve/simplex.h"
#include "store/encode.h"
#include "store/seal.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct splitter {
    struct solver *solver;
    struct advised advised;
};

struct splitter *splitter_new(struct solver_options options) {
    struct splitter *s = calloc(1, sizeof *s);
    if (!s)
        return NULL;
    advised_init(&s->advised);
    if ((s->solver = solver_new(options)))
        return s;
    splitter_free(s);
    return NULL;
}

void splitter_free(struct splitter *s) {
    if (!s)
        return;
    solver_free(s->solver);
    advised_clear(&s->advised);
    free(s);
}

/* What follows the key of a note is "{}", or an object with the multipliers, which are checked. */
static enum verdict recall(struct certificate *farkas, const struct lp *lp, const char *note) {
    if (strncmp(note, "{}", 2) == 0)
        return VERDICT_FEASIBLE;
    json_t *object;
    bool valid = !json_parse(&object, note, strcspn(note, " \n"), NULL) &&
                 !certificate_read(farkas, CERTIFICATE_FARKAS, lp, object, NULL) &&
                 !certificate_check(farkas, lp, NULL);
    json_decref(object);
    return valid ? VERDICT_INFEASIBLE : VERDICT_UNKNOWN;
}

/* From a cold start, so that the verdict does not depend on what this worker did before. */
static enum verdict solve(struct splitter *s, struct certificate *farkas, long effort) {
    struct basis basis = {0};
    struct request request = {&s->advised.problem, &basis, 0, .trust_feasible = true};
    solver_restart(s->solver);
    solver_set_effort(s->solver, effort);
    enum verdict verdict = solver_prove(s->solver, &request, farkas);
    basis_clear(&basis);
    return verdict;
}

enum verdict splitter_try(struct splitter *s, struct certificate *farkas, const struct draft *draft,
                          enum step_rule rule, int weight, long effort, struct notebook *notes) {
    const struct item *item = &draft->item;
    const struct lp *lp = &s->advised.instance.lp;
    if (!advised_build_split(&s->advised, item, &draft->zeros, step_rules[rule].concludes, weight))
        return VERDICT_UNKNOWN;
    struct topic t = notes->topic;
    char key[160];
    snprintf(key, sizeof key, "%d %d %d %s %d %d %d %s %s %d %08x ", t.cell.q, t.cell.n, t.cell.k,
             models[t.model].name, t.tier, item->cell.n, item->d, item_branch(item).name,
             step_rules[rule].name, weight, log_checksum(&draft->zeros, sizeof draft->zeros));
    const char *note = strstr(notes->old, key);
    enum verdict verdict = note ? recall(farkas, lp, note + strlen(key)) : VERDICT_UNKNOWN;
    if (verdict != VERDICT_UNKNOWN || (verdict = solve(s, farkas, effort)) == VERDICT_UNKNOWN)
        return verdict;
    size_t start = notes->fresh.size;
    buffer_printf(&notes->fresh, "%s{", key);
    if (verdict == VERDICT_INFEASIBLE)
        values_encode(&notes->fresh, lp, farkas);
    buffer_puts(&notes->fresh, "}");
    log_seal(&notes->fresh, start, &steps_log);
    return verdict;
}
