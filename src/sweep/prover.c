#include "sweep/prover.h"

#include "advice/advice.h"
#include "solve/ladder.h"
#include "solve/simplex.h"
#include "store/encode.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MEMORY = 128, NEAR_DIMENSIONS = 4 };

struct solved {
    struct item item;
    struct basis basis;
    int level, parity_type;
    enum verdict verdict;
    struct buffer line; /* the certificate, if one was made */
};

struct prover {
    struct solver *solver;
    struct advised advised;
    struct certificate certificate;
    struct basis basis;
    struct solved recent[MEMORY]; /* a ring, filled from `newest` downwards */
    int newest;
};

struct prover *prover_new(struct solver_options options) {
    struct prover *prover = calloc(1, sizeof *prover);
    if (!prover)
        return NULL;
    advised_init(&prover->advised);
    if ((prover->solver = solver_new(options)))
        return prover;
    prover_free(prover);
    return NULL;
}

void prover_free(struct prover *prover) {
    if (!prover)
        return;
    solver_free(prover->solver);
    advised_clear(&prover->advised);
    certificate_clear(&prover->certificate);
    basis_clear(&prover->basis);
    for (int i = 0; i < MEMORY; i++) {
        basis_clear(&prover->recent[i].basis);
        buffer_clear(&prover->recent[i].line);
    }
    free(prover);
}

void prover_set_effort(struct prover *prover, long effort) {
    solver_set_effort(prover->solver, effort);
}

/* How poor a start the basis of `old` is for `item`; INT_MAX if it is none. The weights come from
 * counting pivots at lengths 128 to 256. */
static int distance(const struct item *item, const struct item *old) {
    struct cell a = item->cell, b = old->cell;
    if (a.q != b.q || a.n != b.n || (2 * a.k > a.n) != (2 * b.k > b.n) ||
        abs(a.k - b.k) > NEAR_DIMENSIONS ||
        models[item->model].never_dual != models[old->model].never_dual)
        return INT_MAX;
    int total = abs(a.k - b.k) + 2 * abs(item->d - old->d) + 20 * abs(item->model - old->model);
    if (models[item->model].branching == BRANCH_NONE || models[old->model].branching == BRANCH_NONE)
        return total + 4 * (item->model != old->model);
    return total + (item->branch != old->branch);
}

/* The cancellation in these LPs grows with the size of the smaller code. A level that is too low
 * costs time and nothing else. */
static int first_level(const struct instance *in) {
    double bits = 24 + 0.5 * in->dimension * log2(in->q);
    int level = 0;
    while (level + 1 < ARITH_LEVELS && arith_at(level, true).bits < bits)
        level++;
    return level;
}

/* Branches of different parity types have very different bases. */
static int parity_type(const struct instance *in) {
    return models[in->item.model].branching == BRANCH_NONE ? 0
                                                           : in->branch.even + 2 * in->branch.eta;
}

static bool warm_start(struct prover *prover, struct request *request, const struct item *item) {
    const struct solved *best = NULL;
    int least = INT_MAX, type = parity_type(&prover->advised.instance);
    request->level = first_level(&prover->advised.instance);
    for (int age = 0; age < MEMORY; age++) {
        const struct solved *old = &prover->recent[(prover->newest + age) % MEMORY];
        int d = distance(item, &old->item);
        if (d == INT_MAX)
            continue;
        d += 30 * (old->parity_type != type);
        if (old->item.cell.k == item->cell.k)
            request->level = max_int(request->level, old->level);
        if (d < least) {
            least = d;
            best = old;
        }
    }
    prover->basis.count = prover->basis.culprit = 0;
    return !best || basis_copy(&prover->basis, &best->basis);
}

static struct solved *remember(struct prover *prover, const struct item *item, int level,
                               enum verdict verdict) {
    prover->newest = (prover->newest + MEMORY - 1) % MEMORY;
    struct solved *slot = &prover->recent[prover->newest];
    buffer_clear(&slot->line);
    slot->item = *item;
    slot->level = level;
    slot->parity_type = parity_type(&prover->advised.instance);
    slot->verdict = verdict;
    if (!basis_copy(&slot->basis, &prover->basis))
        slot->basis.count = 0;
    return slot;
}

static const struct solved *recall_proof(const struct prover *prover, const struct item *item) {
    for (const struct solved *old = prover->recent; old < prover->recent + MEMORY; old++)
        if (old->line.size && !old->line.failed && memcmp(&old->item, item, sizeof *item) == 0)
            return old;
    return NULL;
}

static bool glpk_is_trusted(const struct item *item) {
    int bits = item->model == MODEL_PROJECTION ? 23 : 30;
    return !models[item->model].never_dual && item->cell.n * log2(item->cell.q) <= bits;
}

/* NULL if there is no verdict. */
static const struct solved *solve(struct prover *prover, const struct item *item,
                                  enum rigour rigour) {
    struct instance *in = &prover->advised.instance;
    if (in->q != item->cell.q || in->n != item->cell.n ||
        abs(in->item.cell.k - item->cell.k) > NEAR_DIMENSIONS)
        solver_forget(prover->solver);
    struct request request = {.lp = &prover->advised.problem,
                              .basis = &prover->basis,
                              .trust_feasible = rigour == RIGOUR_QUICK};
    if (!advised_build(&prover->advised, item) || !warm_start(prover, &request, item))
        return NULL;

    enum verdict verdict = VERDICT_UNKNOWN;
    if (rigour != RIGOUR_EXACT && glpk_is_trusted(item))
        verdict = solver_screen_glpk(prover->solver, &request);
    if (verdict != VERDICT_UNKNOWN)
        return remember(prover, item, request.level, verdict);

    verdict = solver_prove(prover->solver, &request, &prover->certificate);
    bool proved = verdict == VERDICT_INFEASIBLE || !request.trust_feasible;
    if (verdict == VERDICT_UNKNOWN)
        return NULL;
    struct solved *solved = remember(prover, item, request.level, verdict);
    if (proved)
        certificate_encode(&solved->line, in, &prover->certificate);
    return solved->line.failed ? NULL : solved;
}

enum rigour rigour_for(const struct item *item, unsigned model_set, const struct cover *known) {
    unsigned covers = item_branch(item).covers;
    for (int m = 0; m < MODEL_COUNT; m++)
        if ((model_set & MODEL_BIT(m)) && (models[m].refines & MODEL_BIT(item->model)) &&
            (covers & cover_open(known, m, item->d)))
            return RIGOUR_QUICK;
    return RIGOUR_CAREFUL;
}

enum verdict prover_solve(struct prover *prover, const struct item *item, enum rigour rigour,
                          struct buffer *line) {
    const struct solved *solved = recall_proof(prover, item);
    if (!solved && !(solved = solve(prover, item, rigour)))
        return VERDICT_UNKNOWN;
    if (line)
        buffer_add(line, solved->line.data, solved->line.size);
    return solved->verdict;
}

enum verdict prover_check(struct prover *prover, const struct item *item, struct record *record) {
    struct buffer line = {0};
    enum verdict verdict = prover_solve(prover, item, RIGOUR_EXACT, &line);
    buffer_puts(&line, "}");
    if (line.failed || record_check(record, line.data, line.size, NULL))
        verdict = VERDICT_UNKNOWN;
    buffer_clear(&line);
    return verdict;
}
