/* The vectors of the kernels. A file that includes this is compiled as it is, with AVX2 and FMA, or
 * with AVX-512. */
#pragma once
#include "solver/arith.h"

#if defined(KERNELS_AVX512)
#include <immintrin.h>
#define KERNELS(name) name##_avx512
#define VECTOR(operation) _mm512_##operation##_pd
enum { WIDTH = 8 };
#elif defined(KERNELS_AVX2)
#include <immintrin.h>
#define VECTOR(operation) _mm256_##operation##_pd
#define KERNELS(name) name##_avx2
enum { WIDTH = 4 };
#else
#define KERNELS(name) name##_portable
enum { WIDTH = 2 };
#endif

typedef double vec __attribute__((vector_size(WIDTH * sizeof(double)), may_alias));
enum { STEP = LANES / WIDTH }; /* vectors from one word of a block to the next */

#define INLINE static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 64")

INLINE void load(vec *out, const double *block, int part, int words) {
    UNROLLED for (int t = 0; t < words; t++) {
        out[t] = ((const vec *)block)[t * STEP + part];
    }
}

INLINE void store(double *block, int part, const vec *in, int words) {
    UNROLLED for (int t = 0; t < words; t++) {
        ((vec *)block)[t * STEP + part] = in[t];
    }
}

INLINE double lane_total(vec v) {
    double total = 0;
    for (int lane = 0; lane < WIDTH; lane++)
        total += v[lane];
    return total;
}
