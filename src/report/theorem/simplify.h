/* A short search for a Farkas certificate that a person can read. */
#pragma once
#include "trusted/check/certificate.h"

/* Replaces a valid certificate by a valid one with fewer rows or smaller multipliers, if it finds
 * one. Above all it avoids the rows of the projection LP, which are not refereed. */
void certificate_simplify(struct certificate *farkas, const struct lp *lp);
