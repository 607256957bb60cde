/* A quick opinion from GLPK's simplex method in doubles. */
#pragma once
#include "solver/simplex.h"
#include "solver/verdict.h"

/* The pool must hold doubles. Sets the basis if there is a verdict. GLPK prints nothing, and its
 * failures, its internal errors and the iteration limit all end as VERDICT_UNKNOWN. */
enum verdict glpk_screen(struct pool *pool, struct basis *basis, int iteration_limit);
/* Calls a function that uses GLPK, which then prints nothing. False after an internal error. */
bool glpk_guarded(void (*use)(void *context), void *context);
/* Frees the calling thread's GLPK state. */
void glpk_release(void);
const char *glpk_version_text(void);
