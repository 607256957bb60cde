/* The matrices behind the rules of lower.h. */
#pragma once
#include "trusted/codes/generator.h"
#include "trusted/codes/lower.h"

/* The code of LOWER_WHOLE_SPACE or LOWER_ZERO_SUM. */
struct generator derive_trivial(struct cell cell);
/* Replaces an LCD code by what the rule makes of it. Its d is left to the caller. */
void derive_step(struct generator *code, enum lower_rule rule);
