/* A list of generator matrices with k rows. Each is kept as a key: its length, and then its digits
 * row by row, packed into bytes. So keys compare as those sequences do. */
#pragma once
#include "trusted/codes/linear_code.h"

struct level {
    int q, k;
    size_t key_size, count, capacity;
    unsigned char *keys;
};

/* An empty one, for lengths up to `longest`. */
struct level level_new(int q, int k, int longest);
void level_clear(struct level *level);

/* Both return false if memory runs out. They may call level_merge. */
bool level_add(struct level *level, const struct linear_code *code);
bool level_add_keys(struct level *level, const unsigned char *keys, size_t count);

/* Sorts the matrices, and keeps one of those that are identical. */
void level_merge(struct level *level);
void level_get(struct linear_code *code, const struct level *level, size_t index);
