/* Which arguments prove their claim outright: those whose premises all end in proofs. */
#pragma once
#include "trusted/check/claim.h"

/* Whether the Griesmer bound excludes a linear [n,k,d] code over F_q. */
bool griesmer_excludes(int q, int n, int k, int d);
/* Whether `fact` is a proved argument that excludes distance d for the model. A conditional one
 * serves only what is conditional too. */
bool fact_serves(const struct claim *fact, int model, int d, bool conditional);
/* Sets `proved` in a sorted list of valid claims. An argument is proved only after its premises
 * are, so a cycle proves nothing. */
void claims_discharge(struct claims *claims);
