/* Reproducible random numbers: SplitMix64 (Steele, Lea and Flood). Any value is a seed. */
#pragma once
#include <stdint.h>

static inline uint64_t rng_next(uint64_t *state) {
    uint64_t z = *state += UINT64_C(0x9e3779b97f4a7c15);
    z = (z ^ z >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ z >> 27) * UINT64_C(0x94d049bb133111eb);
    return z ^ z >> 31;
}

/* From 0 to limit - 1. */
static inline int rng_below(uint64_t *state, int limit) {
    return (int)((rng_next(state) >> 32) * (uint64_t)limit >> 32);
}
