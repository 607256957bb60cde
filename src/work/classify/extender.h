/* One step of the search: from a code to its children, and their block of the certificate. */
#pragma once
#include "work/classify/extender_state.h"

/* False if memory runs out. */
bool extender_start(struct extender *extender, const struct classification *classification);
void extender_clear(struct extender *extender);

/* Unless it is EXTENSION_DONE, the block is incomplete. */
enum extension extender_run(struct extender *extender, const struct level *level, size_t index);

/* Between the checker's codes and the search's. */
void level_read(struct packed *code, const struct level *level, size_t index);
bool level_write(struct level *level, const struct packed *code);

/* A block starts with its size, in so many bytes. */
enum { BLOCK_HEAD = 4 };

static inline size_t block_size(const char *block) {
    size_t size = 0;
    for (int i = BLOCK_HEAD - 1; i >= 0; i--)
        size = size << 8 | (unsigned char)block[i];
    return size;
}

static inline void block_set_size(char *block, size_t size) {
    for (int i = 0; i < BLOCK_HEAD; i++)
        block[i] = (char)(size >> 8 * i);
}
