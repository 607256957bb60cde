/* These set `reach` for any kind of number, and `axpy` and `dot` for sums of doubles. */
#pragma once
#include "solver/arith.h"

void expansion_kernels_portable(struct arith *a);
void expansion_kernels_avx2(struct arith *a);
void expansion_kernels_avx512(struct arith *a);

/* Those of fixed_point.c, for the precisions at which they pay. */
void fixed_point_kernels_avx2(struct arith *a);
void fixed_point_kernels_avx512(struct arith *a);
