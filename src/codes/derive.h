/* The matrices behind the rules of trusted/model/lower.h. */
#pragma once
#include "codes/matrix.h"
#include "trusted/codes/lower.h"

/* The code of LOWER_WHOLE_SPACE or LOWER_ZERO_SUM. False if memory runs out, here and below. */
bool derive_trivial(struct matrix *code, struct cell cell);

/* Replaces a basis of an LCD code by what the rule makes of it. */
bool derive_step(struct matrix *code, enum lower_rule rule);
