/* An argument as a proof that a person can follow. */
#pragma once
#include "store/catalogue.h"

/* Checks the argument for the bound and all that it rests on, and appends it. With `all`, it adds
 * every number, and the proofs of the premises. The catalogue must have been discharged. */
int proof_put(struct buffer *out, struct catalogue *catalogue, const struct bound *bound, bool all,
              struct lcdlp_error *error);
