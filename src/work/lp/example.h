/* At high rate a joint LP is large and degenerate, but a code is easy to find, and the joint weight
 * enumerator of a code is a witness. */
#pragma once
#include "trusted/check/certificate.h"
#include "trusted/lp/instance.h"

/* Proposes a witness. False if the LP is of another kind, or a short search finds no code. */
bool example_witness(struct certificate *witness, const struct instance *in);
