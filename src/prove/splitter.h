/* Solves the split LPs of an argument, and keeps notes on them, so that an interrupted argument can
 * go on where it was. */
#pragma once
#include "ledger/facts.h"
#include "prove/draft.h"
#include "solve/solver.h"

struct splitter;

/* NULL if memory runs out. */
struct splitter *splitter_new(struct solver_options options);
void splitter_free(struct splitter *splitter);

struct notebook {
    struct topic topic; /* of the question */
    const char *old;    /* lines that an earlier run wrote for it */
    struct buffer fresh;
};

/* The split LP of a step that the draft might take next. VERDICT_INFEASIBLE comes with a
 * certificate; VERDICT_FEASIBLE is an opinion in floating point. Either is noted, as a sealed line.
 */
enum verdict splitter_try(struct splitter *splitter, struct certificate *farkas,
                          const struct draft *draft, enum step_rule rule, int weight, long effort,
                          struct notebook *notes);
