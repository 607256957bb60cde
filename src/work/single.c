#include "work/single.h"

#include "work/arguments/plan.h"
#include "work/lp/estimates.h"
#include "work/lp/prover.h"
#include "work/lp/screening.h"

#include <stdlib.h>

/* False if an item got no verdict. Sets *overturned if screening was wrong. */
static bool recheck(struct prover *prover, struct record *record, struct cell_state *state,
                    const struct item *items, int count, bool *overturned) {
    bool answered = true;
    for (int i = 0; i < count; i++) {
        enum verdict verdict = prover_check(prover, &items[i], record);
        if (verdict == VERDICT_UNKNOWN) {
            answered = false;
        } else if (!cell_state_add(state, &items[i], verdict == VERDICT_FEASIBLE, true)) {
            *overturned = true;
            break;
        }
    }
    return answered;
}

static void decide(struct prover *prover, struct cell_state *state, unsigned model_set) {
    struct item items[MAX_RECHECKS];
    int hint = screening_guess(state->cell), count;
    bool overturned = false;
    struct record record;
    record_init(&record);
    do {
        while (screening_next(items, state, model_set, hint)) {
            enum verdict verdict = prover_solve(
                prover, items,
                overturned ? RIGOUR_EXACT : rigour_for(items, model_set, &state->screen), NULL);
            if (verdict == VERDICT_UNKNOWN)
                state->given_up |= MODEL_BIT(items->model);
            else if (!cell_state_add(state, items, verdict == VERDICT_FEASIBLE, false))
                overturned = true;
        }
        count = screening_rechecks(items, state, model_set);
    } while (count && recheck(prover, &record, state, items, count, &overturned));
    record_clear(&record);
}

/* Works through the cell's arguments, premises and all. False if memory runs out. */
static bool argue(struct cell_state *state, unsigned model_set, long effort,
                  struct published *assumed) {
    struct cell cell = state->cell;
    struct scan scan = {.q = cell.q, .k.low = cell.k, .models = model_set};
    struct job job = {.scans = &scan, .scan_count = 1, .assumed = assumed};
    struct ledger ledger = {0};
    struct progress totals = {0};
    struct argument_task task;
    scan.n.has[cell.n] = scan.k.has[cell.k] = true;
    struct cell_state *own = ledger_get(&ledger, cell);
    if (own)
        *own = *state;
    struct argument_plan *arguments =
        argument_plan_new(&ledger, &job, &(struct bounds){0}, effort, 1, &totals);
    struct arguer *arguer = arguer_new(solver_defaults());
    bool ok = own && arguments && arguer;
    while (ok && argument_plan_next(arguments, 0, &task)) {
        struct buffer records = {0};
        struct argument_reply reply = {.findings = arguer_run(arguer, &records, &task, NULL)};
        ok = !records.failed && argument_plan_accept(arguments, 0, &reply);
        buffer_clear(&records);
    }
    if (ok)
        *state = *own;
    arguer_free(arguer);
    argument_plan_free(arguments);
    ledger_clear(&ledger);
    return ok;
}

int single_cell(struct cell_state *state, struct cell cell, unsigned model_set, long effort,
                struct published *assumed, struct lcdlp_error *error) {
    TRY(cell_validate(cell, model_set, error));
    current_need = cell_need(cell, model_set);
    struct prover *prover = prover_new(solver_defaults());
    if (!prover)
        return FAIL_MEMORY(error);
    prover_set_effort(prover, effort);
    cell_state_init(state, cell);
    decide(prover, state, model_set & ~ARGUED_SET);
    prover_free(prover);
    if ((model_set & ARGUED_SET) && !argue(state, model_set, effort, assumed))
        return FAIL_MEMORY(error);
    state->wanted = model_set;
    state->given_up = 0;
    int status = LCDLP_OK;
    for (int m = 0; m < LP_MODELS; m++)
        if ((model_set & MODEL_BIT(m)) && !verdicts_decides(&state->exact, m)) {
            state->given_up |= MODEL_BIT(m);
            status = FAIL(error, LCDLP_FAILED, "%s is undecided: an LP reached the effort limit",
                          models[m].name);
        }
    return status;
}
