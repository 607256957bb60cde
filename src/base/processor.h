#pragma once
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* Whether LCDLP_KERNEL=portable forbids instructions beyond the build's baseline. */
static inline bool wants_portable_code(void) {
    const char *kernel = getenv("LCDLP_KERNEL");
    return kernel && strcmp(kernel, "portable") == 0;
}
