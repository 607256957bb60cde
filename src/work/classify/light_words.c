/* The span of the first rows is tabulated, and each word of the span of the others is added to it.
 */
#include "work/classify/light_words.h"

#include "runtime/util/processor.h"

#ifdef __x86_64__
#include <immintrin.h>
#endif

enum { TABLE = 256, SPARE = 8 };

struct word_span {
    uint64_t low[TABLE + SPARE], high[TABLE + SPARE];
    int q, size, wanted, count, most; /* the heaviest weight that is still listed */
    int by_weight[65], listed;
    uint64_t list[2 * MOST_LIGHT_WORDS + TABLE + SPARE];
};

/* Appends the supports of the differences from the table's first words that are light enough. */
typedef int sieve(uint64_t *out, const struct word_span *s, int size, uint64_t low, uint64_t high);

ALSO_FOR_AVX2 static int sieve_plain(uint64_t *out, const struct word_span *s, int size,
                                     uint64_t low, uint64_t high) {
    int count = 0;
    for (int i = 0, most = s->most; i < size; i++) {
        out[count] = (s->low[i] ^ low) | (s->high[i] ^ high);
        count += __builtin_popcountll(out[count]) <= most;
    }
    return count;
}

#ifdef __x86_64__
__attribute__((target("avx512f,avx512vpopcntdq"))) static int
sieve_avx512(uint64_t *out, const struct word_span *s, int size, uint64_t low, uint64_t high) {
    __m512i a = _mm512_set1_epi64((long long)low), b = _mm512_set1_epi64((long long)high),
            most = _mm512_set1_epi64(s->most);
    int count = 0;
    for (int i = 0; i < size; i += 8) {
        __m512i support =
            (_mm512_loadu_si512(s->low + i) ^ a) | (_mm512_loadu_si512(s->high + i) ^ b);
        __mmask8 light = _mm512_cmple_epu64_mask(_mm512_popcnt_epi64(support), most) &
                         (size - i >= 8 ? 255 : (1U << (size - i)) - 1);
        _mm512_storeu_si512(out + count, _mm512_maskz_compress_epi64(light, support));
        count += __builtin_popcount(light);
    }
    return count;
}
#endif

static sieve *choose_sieve(bool portable) {
#ifdef __x86_64__
    if (!portable && __builtin_cpu_supports("avx512vpopcntdq"))
        return sieve_avx512;
#endif
    (void)portable;
    return sieve_plain;
}

static inline void drop_heavy(struct word_span *s) {
    int kept = 0;
    for (int i = 0; i < s->count; i++) {
        s->list[kept] = s->list[i];
        kept += __builtin_popcountll(s->list[i]) <= s->most;
    }
    s->count = kept;
}

static inline void take(struct word_span *s, sieve *light, int size, uint64_t low, uint64_t high) {
    int count = light(s->list + s->count, s, size, low, high);
    for (int i = 0; i < count; i++)
        s->by_weight[__builtin_popcountll(s->list[s->count++])]++;
    for (s->listed += count;
         s->listed - s->by_weight[s->most] >= s->wanted || s->listed > MOST_LIGHT_WORDS;)
        s->listed -= s->by_weight[s->most--];
    if (s->count > 2 * MOST_LIGHT_WORDS)
        drop_heavy(s);
}

/* Takes the words whose last row is `top`, with the factor 1. The rows from `first` up to it are
 * added in Gray code order, over the prime field. */
static inline void take_cosets(struct word_span *s, sieve *light, const struct packed *code,
                               int first, int top) {
    int q = s->q, radix = alphabet(q)->characteristic, digits[2 * 64] = {0}, rows = top - first;
    uint64_t low = (uint64_t)code->rows[top].low, high = (uint64_t)code->rows[top].high;
    for (int r = 0; r < rows * q / radix || r == 0;) {
        take(s, light, s->size, low, high);
        for (r = 0; ++digits[r] == radix; r++)
            digits[r] = 0;
        if (r >= rows * q / radix)
            return;
        struct packed_word step = word_scale(q, code->rows[first + r % rows], 1 + r / rows);
        SLICED_ADD(q, low, high, (uint64_t)step.low, (uint64_t)step.high);
    }
}

ALSO_FOR_AVX2 static int list_words(uint64_t *supports, const struct packed *code, int wanted,
                                    sieve *light) {
    struct word_span s;
    int q = s.q = code->q, first = 0;
    s.low[0] = s.high[0] = 0;
    s.size = 1;
    s.wanted = wanted;
    s.most = code->n;
    s.count = s.listed = 0;
    memset(s.by_weight, 0, sizeof s.by_weight);
    for (int top = 0; top < code->k; top++) {
        take_cosets(&s, light, code, first, top);
        if (first < top || s.size * q > TABLE)
            continue;
        for (int factor = 1; factor < q; factor++) {
            struct packed_word row = word_scale(q, code->rows[top], factor);
            for (int i = 0, at = factor * s.size; i < s.size; i++, at++) {
                s.low[at] = s.low[i];
                s.high[at] = s.high[i];
                SLICED_ADD(q, s.low[at], s.high[at], (uint64_t)row.low, (uint64_t)row.high);
            }
        }
        s.size *= q;
        first++;
    }
    drop_heavy(&s);
    memcpy(supports, s.list, (size_t)s.count * sizeof *supports);
    return s.count;
}

int light_words(uint64_t supports[MOST_LIGHT_WORDS], const struct packed *code, int wanted,
                bool portable) {
    return list_words(supports, code, wanted, choose_sieve(portable));
}
