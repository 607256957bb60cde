/* The functions of lcdlp.h. */
#include "solver/solver.h"
#include "table/request/names.h"
#include "table/shipped/shipped.h"
#include "trusted/check/verify.h"
#include "work/single.h"

#include <fenv.h>
#include <pthread.h>
#include <signal.h>
#include <stddef.h>

const char *lcdlp_version(void) {
    return LCDLP_VERSION;
}

struct call {
    struct cell cell;
    int model, status;
    struct cell_state state;
    struct lcdlp_error *error;
};

static void *decide(void *context) {
    struct call *c = context;
    c->status =
        single_cell(&c->state, c->cell, MODEL_BIT(c->model), DEFAULT_EFFORT, NULL, c->error);
    return NULL;
}

/* GLPK and FLINT keep their state by thread, and the solver frees it. So it gets a thread of its
 * own, which takes none of the host's signals and starts from the default floating-point modes. */
static int decide_apart(struct call *c) {
    pthread_t thread;
    sigset_t all, before;
    fenv_t modes;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    fegetenv(&modes);
    fesetenv(FE_DFL_ENV);
    int failure = pthread_create(&thread, NULL, decide, c);
    fesetenv(&modes);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (failure)
        return FAIL(c->error, LCDLP_FAULT, "cannot start a thread");
    pthread_join(thread, NULL);
    return c->status;
}

int lcdlp_bound(int *bound, int q, int n, int k, const char *model, struct lcdlp_error *error) {
    if (!bound || !model)
        return FAIL_INPUT(error, "lcdlp_bound needs a place for the bound and a model's name");
    struct call call = {.cell = {q, n, k}, .error = error};
    struct bound found;
    int status = model_parse(&call.model, model, error);
    if (!status && !(status = decide_apart(&call)) &&
        cell_state_bound(&found, &call.state, call.model))
        *bound = found.bound;
    return status;
}

int lcdlp_lookup(int *lower, int *upper, int q, int n, int k, struct lcdlp_error *error) {
    struct cell cell = {q, n, k};
    struct range_of_cell range;
    if (!lower || !upper)
        return FAIL_INPUT(error, "lcdlp_lookup needs a place for each end");
    TRY(shipped_require(cell, error));
    if (!shipped_range(&range, cell))
        return FAIL_MEMORY(error);
    *lower = range.lower.d;
    *upper = range.upper;
    return LCDLP_OK;
}

int lcdlp_verify(const char *folder, struct lcdlp_error *error) {
    struct verify_totals totals;
    if (!folder)
        return FAIL_INPUT(error, "lcdlp_verify needs a folder");
    return verify_folder(&totals, folder, 1, NULL, error);
}
