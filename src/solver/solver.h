/* One LP in, one verdict out. The solver knows nothing of codes. */
#pragma once
#include "solver/quick.h"
#include "solver/verdict.h"

#include <stdatomic.h>

enum { DEFAULT_EFFORT = 2000000, DEFAULT_GLPK_ITERATIONS = 5000 };

struct solver_options {
    long effort;         /* simplex pivots allowed for one LP */
    int glpk_iterations; /* GLPK's limit for one LP */
    bool portable;       /* use no vector instructions beyond the build's baseline */
    const atomic_bool *cancel;
};

/* The environment variable LCDLP_KERNEL=portable sets `portable`. */
struct solver_options solver_defaults(void);

struct basis;

struct request {
    const struct problem *lp;
    /* In: where to start, from any related LP. Out: where the solver ended. */
    struct basis *basis;
    /* In: the level of arith.h to start at. Out: the level that gave the verdict. */
    int level;
    /* Take the simplex method's word that the LP is feasible, and make no witness. That word skips
     * the rare rows that have not mattered yet. */
    bool trust_feasible;
    int witness_level; /* a witness is not tried below it */
};

struct solver;

/* NULL if memory runs out. A solver belongs to one thread. */
struct solver *solver_new(struct solver_options options);
void solver_free(struct solver *solver);
void solver_set_effort(struct solver *solver, long effort);

/* GLPK's opinion. */
enum verdict solver_screen_glpk(struct solver *solver, struct request *request);
/* A verdict whose certificate quick_check has accepted (but see trust_feasible), or
 * VERDICT_UNKNOWN. */
enum verdict solver_prove(struct solver *solver, struct request *request,
                          struct certificate *certificate);
/* Forgets which rare rows mattered. Call it when row numbers change their meaning. */
void solver_forget(struct solver *solver);
/* Forgets all that could make the next LP's path depend on earlier ones. */
void solver_restart(struct solver *solver);

/* After VERDICT_FEASIBLE with trust_feasible: the value of a column, or of a row, at the vertex. It
 * is 0 unless it is clearly positive. */
double solver_column_value(struct solver *solver, int column);
double solver_row_value(struct solver *solver, int row);
