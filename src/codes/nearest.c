#include "codes/nearest.h"

#ifdef __x86_64__
#include <immintrin.h>
#endif

#define INLINE static inline __attribute__((always_inline))

/* Calls the shape's own copy of a loop, in which `wide` and `two_bits` are constants. */
#define BY_SHAPE(loop)                                                                             \
    (w->wide ? (w->two_bits ? loop(w, first, end, x, true, true)                                   \
                            : loop(w, first, end, x, true, false))                                 \
             : (w->two_bits ? loop(w, first, end, x, false, true)                                  \
                            : loop(w, first, end, x, false, false)))

INLINE int scalar_loop(const struct planes *w, size_t first, size_t end, const uint64_t *x,
                       bool wide, bool two_bits) {
    int least = 256;
    for (size_t i = first; i < end; i++) {
        int distance = 0;
        for (int half = 0; half <= wide; half++)
            distance += __builtin_popcountll((w->of[half][i] ^ x[half]) |
                                             (two_bits ? w->of[2 + half][i] ^ x[2 + half] : 0));
        least = distance < least ? distance : least;
    }
    return least;
}

static int nearest_portable(const struct planes *w, size_t first, size_t end, const uint64_t *x) {
    return BY_SHAPE(scalar_loop);
}

#ifdef __x86_64__
__attribute__((target("popcnt"))) static int nearest_popcnt(const struct planes *w, size_t first,
                                                            size_t end, const uint64_t *x) {
    return BY_SHAPE(scalar_loop);
}

#define AVX512 __attribute__((target("avx512f,avx512vpopcntdq")))

AVX512 INLINE __m512i differences(const struct planes *w, int plane, size_t i, __mmask8 live,
                                  const uint64_t *x) {
    return _mm512_maskz_loadu_epi64(live, w->of[plane] + i) ^
           _mm512_set1_epi64((long long)x[plane]);
}

AVX512 INLINE int vector_loop(const struct planes *w, size_t first, size_t end, const uint64_t *x,
                              bool wide, bool two_bits) {
    __m512i least = _mm512_set1_epi64(256);
    for (size_t i = first; i < end; i += 8) {
        __mmask8 live = end - i >= 8 ? 0xff : (__mmask8)((1U << (end - i)) - 1);
        __m512i distance = _mm512_setzero_si512();
        for (int half = 0; half <= wide; half++) {
            __m512i differ = differences(w, half, i, live, x);
            if (two_bits)
                differ = _mm512_or_si512(differ, differences(w, 2 + half, i, live, x));
            distance = _mm512_add_epi64(distance, _mm512_popcnt_epi64(differ));
        }
        least = _mm512_mask_min_epu64(least, live, least, distance);
    }
    return (int)_mm512_reduce_min_epu64(least);
}

AVX512 static int nearest_avx512(const struct planes *w, size_t first, size_t end,
                                 const uint64_t *x) {
    return BY_SHAPE(vector_loop);
}
#endif

nearest_function *nearest_kernel(bool portable) {
#ifdef __x86_64__
    if (!portable && __builtin_cpu_supports("avx512vpopcntdq"))
        return nearest_avx512;
    if (!portable && __builtin_cpu_supports("popcnt"))
        return nearest_popcnt;
#endif
    (void)portable;
    return nearest_portable;
}
