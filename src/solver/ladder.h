/* The precisions that the solver climbs through. */
#pragma once
#include "solver/arith.h"

enum { ARITH_LEVELS = 12 };

/* The arithmetic of a level from 0 to ARITH_LEVELS - 1: with the processor's vector instructions
 * if it has them, unless `portable`. */
struct arith arith_at(int level, bool portable);
/* "avx512", "avx2+fma" or "portable" */
const char *arith_kernel_name(bool portable);
