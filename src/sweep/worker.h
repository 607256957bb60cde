/* A worker: a thread that solves tasks. Its owner stays free to pass messages and to stop. */
#pragma once
#include "sweep/protocol.h"

struct worker;

/* NULL if the thread cannot be started. */
struct worker *worker_start(void);
/* The worker must hold fewer than TASK_DEPTH tasks. */
void worker_give(struct worker *worker, const struct task *task);
/* Waits up to `seconds` for a reply, and swaps it into `message`. A message marked as failed means
 * that the worker ran out of memory. */
bool worker_take(struct worker *worker, struct buffer *message, double seconds);
/* Abandons the work in hand. It does not wait for an item that cannot be interrupted: that thread
 * frees itself later, or ends with the process. */
void worker_stop(struct worker *worker);
