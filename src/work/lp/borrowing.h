/* The multipliers that exclude one LP often exclude its neighbour too: another branch, or the next
 * dimension. Trying them costs far less than a tableau. */
#pragma once

#include "solver/hints/hints.h"
#include "trusted/check/certificate.h"

/* All zero is an empty one. */
struct lender {
    struct certificate farkas;
    int first_residue; /* the a of its LP's first row proj[j,a] */
};

/* Keeps a copy of the LP's certificate, if there is memory for it. */
void lender_keep(struct lender *lender, const struct hinted *lp, const struct certificate *farkas);

/* True if the multipliers, adapted to this LP, have passed its exact check. They are then in `out`.
 */
bool lender_excludes(struct certificate *out, const struct lender *lender, const struct hinted *lp);
