#include "trusted/base/threads.h"

#include <pthread.h>
#include <stdlib.h>

int available_cores(void) {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) ? 1 : CPU_COUNT(&cores);
}

void run_on_threads(void *(*function)(void *), void *context, int threads) {
    pthread_t *others = calloc(threads + 1, sizeof *others);
    int started = 0;
    while (others && started + 1 < threads &&
           !pthread_create(&others[started], NULL, function, context))
        started++;
    function(context);
    while (started > 0)
        pthread_join(others[--started], NULL);
    free(others);
}
