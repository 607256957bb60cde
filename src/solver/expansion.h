/* These set `reach` for any kind of number, and `axpy` and `dot` for sums of doubles. */
#pragma once
#include "solver/arith.h"

void expansion_kernels_portable(struct arith *a);
void expansion_kernels_avx2(struct arith *a);
void expansion_kernels_avx512(struct arith *a);
