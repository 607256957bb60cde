/* Preloaded, it makes MPI's start-up wait for ever, as PMIx does when the launcher dies between a
 * task and its answer. */
#include <stdio.h>
#include <unistd.h>

int MPI_Init_thread(void) {
    fputs("stuck\n", stderr);
    for (;;)
        pause();
}
