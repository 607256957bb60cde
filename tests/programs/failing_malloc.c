/* Preloaded, it fails the allocation whose number is in FAILING_ALLOCATION, and then creates the
 * file that FAILING_MARK names. */
#include <errno.h>
#include <fcntl.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <unistd.h>

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);

static atomic_long left;
static const char *mark;

__attribute__((constructor)) static void arm(void) {
    const char *number = getenv("FAILING_ALLOCATION");
    mark = getenv("FAILING_MARK");
    left = number && mark ? strtol(number, NULL, 10) : 0;
}

static bool fails(void) {
    if (--left != 0)
        return false;
    close(creat(mark, 0666));
    errno = ENOMEM;
    return true;
}

void *malloc(size_t size) {
    return fails() ? NULL : __libc_malloc(size);
}

void *calloc(size_t count, size_t size) {
    return fails() ? NULL : __libc_calloc(count, size);
}

void *realloc(void *block, size_t size) {
    return fails() ? NULL : __libc_realloc(block, size);
}
