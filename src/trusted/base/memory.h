/* Arrays. */
#pragma once
#include <gmp.h>
#include <stdbool.h>
#include <stddef.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* Makes the array hold at least `count` elements; new ones are zero. False if memory runs out. */
#define GROW(array, capacity, count) array_grow(&(array), &(capacity), count, sizeof *(array))
bool array_grow(void *array, int *capacity, int count, size_t element_size);

/* An array of zeros, or NULL. */
mpz_t *integers_new(int count);
void integers_free(mpz_t *integers, int count);

static inline int min_int(int a, int b) {
    return a < b ? a : b;
}

static inline int max_int(int a, int b) {
    return a > b ? a : b;
}
