/* One writer to a folder at a time.
 *
 * The kernel's lock on the file `lock` ends with its process, so a dead job leaves nothing to
 * clean. Some cluster file systems have no locks, or only locks local to a node. So the file also
 * names its holder, who touches it regularly: a lease, which lapses when the holder stops doing so.
 */
#pragma once
#include "runtime/util/file.h"
#include <pthread.h>
#include <semaphore.h>

struct lock {
    bool held;
    pthread_t renewer;
    sem_t released;
    int descriptor;
    struct path path;
    char owner[300]; /* "<pid> <host>\n" */
};

/* Waits briefly for a holder that is dying. LCDLP_FAULT if another run is alive. Until the lock is
 * released, it must not move, and a thread renews the lease whatever the caller is busy with. */
MUST_CHECK int lock_acquire(struct lock *lock, const char *folder, const struct listener *listener,
                            struct lcdlp_error *error);
/* LCDLP_FAULT if another run has taken the lease over, as it may while this one is suspended. */
MUST_CHECK int lock_check(const struct lock *lock, struct lcdlp_error *error);
void lock_release(struct lock *lock);
/* Whether a run seems to be writing to the folder. */
bool lock_is_held(const char *folder);
