/* What may be called proved. Every command learns it here, through results_read or results_open.
 *
 * A record counts if this run has checked it, or if lcdlp checked it when it stored it and it is
 * intact. Any other is checked now. A check that runs out of memory or time says nothing about it.
 */
#pragma once

#include "table/cells/ledger.h"
#include "table/folder/index.h"

/* Gives each entry of a fresh index its standing. `journal` holds what the folder's journal
 * says. With `threads`, nothing is taken as stored, and every record is checked on so many. */
MUST_CHECK int trust_decide(struct record_index *records, const struct ledger *journal, int threads,
                            struct lcdlp_error *error);
