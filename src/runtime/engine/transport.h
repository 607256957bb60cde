/* The workers, as the master sees them. A transport carries messages and knows nothing of the work.
 */
#pragma once
#include "runtime/engine/kind.h"

#include <signal.h>

enum event { EVENT_NONE, EVENT_ALIVE, EVENT_REPLY, EVENT_STOP_REQUEST };

struct transport {
    int workers;
    void *context;
    /* False if memory runs out. */
    bool (*send)(void *context, int worker, const struct buffer *task);
    /* Sleeps for up to about `seconds` until there is event. A reply is swapped into `message`. */
    enum event (*receive)(void *context, int *worker, struct buffer *message, double seconds);
    /* For messages. NULL in a transport whose workers send no signs of life. */
    const char *(*name)(void *context, int worker);
    /* Ends the workers, whatever they are doing, and frees the transport. False if one did not
     * answer.
     */
    bool (*dismiss)(void *context);
};

/* One worker in this process. */
MUST_CHECK int transport_in_process(struct transport *transport, const struct kind *const *kinds,
                                    struct lcdlp_error *error);

/* The rest needs MPI, and is not part of liblcdlp. */

/* Collective. MPI faults end the job, here and below. */
MUST_CHECK int world_join(int *rank, int *size, struct lcdlp_error *error);
/* Collective. */
void world_leave(void);
/* Ends every rank, where one cannot leave in order. */
void world_abort(int status);
/* On rank 0: the other ranks. Its `dismiss` is collective with world_serve. */
MUST_CHECK int transport_of_ranks(struct transport *transport, struct lcdlp_error *error);
/* On every other rank: works until dismissed. Once *stop is set, it asks the master to stop. */
void world_serve(const struct kind *const *kinds, const volatile sig_atomic_t *stop);
const char *world_library(void);
