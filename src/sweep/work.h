/* Carries out tasks of every kind, in the calling thread. */
#pragma once
#include "sweep/protocol.h"

struct work;

/* Takes the storage of a reply. One that is marked as failed means that memory ran out. */
typedef void reply_sender(void *context, struct buffer *reply);

/* NULL if memory runs out. Once *cancel is set, a task ends early, and its replies mean nothing. */
struct work *work_new(const atomic_bool *cancel, reply_sender *send, void *context);
void work_free(struct work *work);
void work_run(struct work *work, const struct buffer *task);
