/* The planner of arguments: a state machine like planner.h, with dependencies.
 *
 * A cell of a linear table waits for the two cells that it shortens and punctures to, and through
 * them for all that it can cite. An LCD cell waits for its linear one, and a conditional bound for
 * the certified one. */
#pragma once
#include "input/job.h"
#include "store/bounds.h"
#include "sweep/protocol.h"
#include "sweep/totals.h"

struct agenda;

/* Plans the arguments that the job and the entries in `unproved` lack, with their premises, and
 * adds them to the totals. An attempt that gave up is made again if the effort is now higher. NULL
 * if memory runs out. */
struct agenda *agenda_new(struct ledger *ledger, const struct job *job,
                          const struct bounds *unproved, long effort, int workers,
                          struct plan_totals *totals);
void agenda_free(struct agenda *agenda);

/* False if the worker should get nothing for now. Any answer may change that. */
bool agenda_next(struct agenda *agenda, int worker, struct question *question);
/* Enters the answer to the worker's oldest question in the ledger, and returns its cell. NULL if
 * memory runs out. */
const struct progress *agenda_accept(struct agenda *agenda, int worker,
                                     const struct answer *answer);
