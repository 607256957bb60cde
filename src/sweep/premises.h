/* From the ledger to a question for an arguer. */
#pragma once
#include "input/published.h"
#include "ledger/ledger.h"
#include "prove/question.h"

/* Fills in all but the effort, and returns a digest of the premises, which is never 0. `assumed`
 * may be NULL unless the topic is conditional. */
uint32_t premises_pose(struct question *question, const struct ledger *ledger,
                       const struct published *assumed, struct topic topic);
/* The effort as an attempt records it. */
uint32_t effort_limit(long effort);
/* A rough estimate of the seconds that a question takes. */
double argument_cost(struct cell cell, int model);
