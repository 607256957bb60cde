#include "work/single.h"

#include "work/kinds.h"
#include "work/run.h"

int single_cell(struct cell_state *state, struct cell cell, unsigned model_set, long effort,
                struct published *assumed, struct lcdlp_error *error) {
    struct scan scan = {.q = cell.q, .k.low = cell.k, .models = model_set};
    struct work_request request = {
        .job = {.policy = POLICY_ALL, &scan, 1, assumed}, .time_limit = NO_LIMIT, .effort = effort};
    struct run run;
    TRY(cell_validate(cell, model_set, error));
    scan.n.has[cell.n] = scan.k.has[cell.k] = true;
    int status = run_open(&run, &sweep_work, &request, (struct host){0}, error);
    if (!status && !(status = run_work(&run, error)))
        *state = *ledger_find(&run.setting.results.ledger, cell);
    run_clear(&run);
    for (int m = 0; !status && m < LP_MODELS; m++)
        if (state->given_up & model_set & MODEL_BIT(m))
            return REFUSE(error, "%s is undecided: an LP reached the effort limit", models[m].name);
    return status;
}
