/* From the simplex method's last tableau to candidate certificates. Each function returns false if
 * it has no candidate. Only the checker can say that a candidate is valid. */
#pragma once
#include "solver/quick.h"
#include "solver/simplex.h"

/* A square part of an LP's matrix. */
struct minor {
    const struct problem *lp;
    int size;
    int *rows, *columns;
};

/* A short witness: a point just inside the feasible region, rounded. May pivot the tableau. */
bool witness_rounded(struct certificate *out, struct simplex *s, struct tableau *spare);
/* The vertex as floating point has it. That is no witness, but it shows which rare rows are broken.
 * False if it is too noisy even for that. */
bool witness_rough(struct certificate *out, struct tableau *t);
/* The vertex itself. */
bool witness_exact(struct certificate *out, const struct minor *basis);
/* Rounded multipliers, with their error absorbed by the LP's bounding rows. */
bool farkas_rounded(struct certificate *out, const struct simplex *s);
/* Changes the multipliers of the bounding rows to the best that the others allow. True if the
 * constant term is then negative. */
bool farkas_balance(struct certificate *out, const struct problem *lp);
/* Whether farkas_rounded is of use: a free column's coefficient has to vanish exactly. */
bool farkas_can_round(const struct problem *lp);
/* The multipliers of the infeasible line themselves. */
bool farkas_exact(struct certificate *out, const struct simplex *s);

/* The tableau's tight rows and basic columns. False if memory runs out. */
bool minor_of_tableau(struct minor *minor, const struct tableau *t);
void minor_clear(struct minor *minor);
/* Replaces x by the numerators of the solution y of M y = x, or of M^T y = x, over their least
 * positive common denominator. False if M is singular. */
bool minor_solve(mpz_t *x, mpz_ptr denominator, const struct minor *minor, bool transposed);
const char *minor_library_version(void);
