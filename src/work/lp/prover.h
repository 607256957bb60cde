/* Solves items, and remembers the last ones: their bases and precisions as warm starts, and their
 * certificates for the recheck. A certificate costs less while its tableau still stands than the
 * tableau costs to rebuild. */
#pragma once
#include "runtime/util/buffer.h"
#include "solver/solver.h"
#include "table/cells/verdicts.h"
#include "trusted/check/record.h"

enum rigour {
    RIGOUR_QUICK,   /* as RIGOUR_CAREFUL, but no witness is made */
    RIGOUR_VERTEX,  /* no GLPK and no witness, but every row is examined */
    RIGOUR_CAREFUL, /* GLPK where it can be trusted, checked certificates elsewhere */
    RIGOUR_EXACT    /* checked certificates */
};

struct prover;

/* NULL if memory runs out. A prover belongs to one thread. */
struct prover *prover_new(struct solver_options options);
void prover_free(struct prover *prover);
void prover_set_effort(struct prover *prover, long effort);

/* RIGOUR_QUICK if a witness of the item would probably give way to a stronger model's. */
enum rigour rigour_for(const struct item *item, unsigned model_set, const struct verdicts *known);

/* If `line` is not NULL, the rigour must be RIGOUR_EXACT, and a verdict's certificate is appended
 * to it as by certificate_encode. */
enum verdict prover_solve(struct prover *prover, const struct item *item, enum rigour rigour,
                          struct buffer *line);
/* Solves the item, and has the checker itself read and accept the certificate into `record`. */
enum verdict prover_check(struct prover *prover, const struct item *item, struct record *record);

/* The root LP of an argument. With VERDICT_INFEASIBLE, `farkas` is its certificate. */
enum verdict prover_solve_root(struct prover *prover, struct certificate *farkas,
                               const struct item *item, const struct zeros *zeros,
                               enum rigour rigour);
/* Builds a split LP, or returns NULL if memory runs out. */
const struct lp *prover_pose_split(struct prover *prover, const struct item *item,
                                   const struct zeros *zeros, enum unknown kind, int weight);

/* Solves it from a cold start, so that the verdict does not depend on earlier LPs.
 * VERDICT_INFEASIBLE comes with a certificate; VERDICT_FEASIBLE is an opinion in floating point. */
enum verdict prover_solve_split(struct prover *prover, struct certificate *farkas);

/* After RIGOUR_VERTEX has found one feasible: A_w, B_w or p_w there, or 0. */
double prover_value(struct prover *prover, enum unknown kind, int w);
/* Forgets the earlier LPs. */
void prover_restart(struct prover *prover);
