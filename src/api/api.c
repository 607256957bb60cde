/* The functions of lcdlp.h. */
#include "input/names.h"
#include "shipped/shipped.h"
#include "solve/solver.h"
#include "sweep/single.h"
#include "trusted/check/verify.h"

#include <stddef.h>

const char *lcdlp_version(void) {
    return LCDLP_VERSION;
}

int lcdlp_bound(int *bound, int q, int n, int k, const char *model, struct lcdlp_error *error) {
    if (!bound || !model)
        return FAIL_INPUT(error, "lcdlp_bound needs a place for the bound and a model's name");
    struct progress progress;
    struct bound found;
    int m = 0, status = model_parse(&m, model, error);
    if (!status)
        status = single_cell(&progress, (struct cell){q, n, k}, MODEL_BIT(m), DEFAULT_EFFORT, NULL,
                             error);
    if (!status && progress_bound(&found, &progress, m))
        *bound = found.bound;
    return status;
}

int lcdlp_lookup(int *lower, int *upper, int q, int n, int k, struct lcdlp_error *error) {
    struct cell cell = {q, n, k};
    int model, status = lower && upper
                            ? cell_validate(cell, 0, error)
                            : FAIL_INPUT(error, "lcdlp_lookup needs a place for each end");
    if (status || (status = shipped_require(cell, error)))
        return status;
    *lower = max_int(1, shipped_lower(cell));
    *upper = shipped_upper(&model, cell);
    return LCDLP_OK;
}

int lcdlp_verify(const char *folder, struct lcdlp_error *error) {
    struct verify_totals totals;
    if (!folder)
        return FAIL_INPUT(error, "lcdlp_verify needs a folder");
    return verify_folder(&totals, folder, 1, NULL, error);
}
