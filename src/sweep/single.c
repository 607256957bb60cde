#include "sweep/single.h"

#include "prove/prover.h"
#include "sweep/agenda.h"
#include "sweep/footprint.h"
#include "sweep/search.h"

#include <stdlib.h>

/* False if an item got no verdict. Sets *overturned if screening was wrong. */
static bool recheck(struct prover *prover, struct record *record, struct progress *progress,
                    const struct item *items, int count, bool *overturned) {
    bool answered = true;
    for (int i = 0; i < count; i++) {
        enum verdict verdict = prover_check(prover, &items[i], record);
        if (verdict == VERDICT_UNKNOWN) {
            answered = false;
        } else if (!progress_add(progress, &items[i], verdict == VERDICT_FEASIBLE, true)) {
            *overturned = true;
            break;
        }
    }
    return answered;
}

static void decide(struct prover *prover, struct progress *progress, unsigned model_set) {
    struct item items[MAX_RECHECKS];
    int hint = search_guess(progress->cell), count;
    bool overturned = false;
    struct record record;
    record_init(&record);
    do {
        while (search_next(items, progress, model_set, hint)) {
            enum verdict verdict = prover_solve(
                prover, items,
                overturned ? RIGOUR_EXACT : rigour_for(items, model_set, &progress->screen), NULL);
            if (verdict == VERDICT_UNKNOWN)
                progress->given_up |= MODEL_BIT(items->model);
            else if (!progress_add(progress, items, verdict == VERDICT_FEASIBLE, false))
                overturned = true;
        }
        count = search_rechecks(items, progress, model_set);
    } while (count && recheck(prover, &record, progress, items, count, &overturned));
    record_clear(&record);
}

/* Works through the cell's agenda, premises and all. False if memory runs out. */
static bool argue(struct progress *progress, unsigned model_set, long effort,
                  struct published *assumed) {
    struct cell cell = progress->cell;
    struct scan scan = {.q = cell.q, .k.low = cell.k, .models = model_set};
    struct job job = {.scans = &scan, .scan_count = 1, .assumed = assumed};
    struct ledger ledger = {0};
    struct plan_totals totals = {0};
    struct question question;
    scan.n.has[cell.n] = scan.k.has[cell.k] = true;
    struct progress *own = ledger_get(&ledger, cell);
    if (own)
        *own = *progress;
    struct agenda *agenda = agenda_new(&ledger, &job, &(struct bounds){0}, effort, 1, &totals);
    struct arguer *arguer = arguer_new(solver_defaults());
    bool ok = own && agenda && arguer;
    while (ok && agenda_next(agenda, 0, &question)) {
        struct buffer records = {0};
        struct answer answer = {.findings = arguer_answer(arguer, &records, &question, NULL)};
        ok = !records.failed && agenda_accept(agenda, 0, &answer);
        buffer_clear(&records);
    }
    if (ok)
        *progress = *own;
    arguer_free(arguer);
    agenda_free(agenda);
    ledger_clear(&ledger);
    return ok;
}

int single_cell(struct progress *progress, struct cell cell, unsigned model_set, long effort,
                struct published *assumed, struct lcdlp_error *error) {
    int status = cell_validate(cell, model_set, error);
    if (status)
        return status;
    footprint_enter(cell, model_set);
    struct prover *prover = prover_new(solver_defaults());
    if (!prover)
        return FAIL_MEMORY(error);
    prover_set_effort(prover, effort);
    progress_init(progress, cell);
    decide(prover, progress, model_set & ~ARGUED_SET);
    prover_free(prover);
    if ((model_set & ARGUED_SET) && !argue(progress, model_set, effort, assumed))
        return FAIL_MEMORY(error);
    progress->wanted = model_set;
    progress->given_up = 0;
    for (int m = 0; m < LP_MODELS; m++)
        if ((model_set & MODEL_BIT(m)) && !cover_decides(&progress->exact, m)) {
            progress->given_up |= MODEL_BIT(m);
            status = FAIL(error, LCDLP_FAILED, "%s is undecided: an LP reached the effort limit",
                          models[m].name);
        }
    return status;
}
