#include "solve/ladder.h"

#include "solve/expansion.h"
#include "solve/wide.h"

static bool use_avx2(bool portable) {
#ifdef HAVE_AVX2_KERNELS
    return !portable && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
#else
    (void)portable;
    return false;
#endif
}

const char *arith_kernel_name(bool portable) {
    return use_avx2(portable) ? "avx2+fma" : "portable";
}

struct arith arith_at(int level, bool portable) {
    static const int words[ARITH_LEVELS] = {1, 2, 3, 4, 5, 6, 8, 10, 20, 40};
    int count = words[level];
    struct arith a = count > MAX_EXPANSION ? arith_wide(count) : arith_expansion(count);
    expansion_kernels_portable(&a);
#ifdef HAVE_AVX2_KERNELS
    if (use_avx2(portable))
        expansion_kernels_avx2(&a);
#endif
    return a;
}
