/* A results folder: its logs replayed into a ledger, and, for its one writer, kept up to date. */
#pragma once
#include "table/folder/load.h"

/* Reads the folder, which may be in use or absent, and changes nothing in it.
 * Call results_close whatever the status, here and after results_open. */
MUST_CHECK int results_read(struct results *results, const char *folder,
                            const struct listener *listener, struct lcdlp_error *error);
/* Creates the folder if need be, locks it, reads it and repairs its logs. */
MUST_CHECK int results_open(struct results *results, const char *folder,
                            const struct listener *listener, struct lcdlp_error *error);
MUST_CHECK int results_open_with(struct results *results, const char *folder,
                                 struct load_options options, const struct listener *listener,
                                 struct lcdlp_error *error);
/* Frees the index, for a long run that has no more use for it. */
void results_drop_index(struct results *results);
/* Makes the entries in `unproved` undecided, and publishes. */
MUST_CHECK int results_withdraw_unproved(struct results *results, struct lcdlp_error *error);
void results_close(struct results *results);

/* Raises the folder's format to this one, atomically, if it is lower. */
MUST_CHECK int results_require_format(struct results *results, int format,
                                      struct lcdlp_error *error);
/* Appends checksummed lines, and first raises the folder's format if the log needs that. The caller
 * enters their claims in the ledger. */
MUST_CHECK int results_append(struct results *results, const struct log_format *log,
                              const char *lines, size_t size, struct lcdlp_error *error);
/* The same for a record that the checker has accepted. */
MUST_CHECK int results_copy(struct results *results, const struct log_format *log,
                            const struct record *record, struct lcdlp_error *error);
MUST_CHECK int results_add_attempt(struct results *results, const struct cell_state *state,
                                   struct topic topic, double seconds, struct lcdlp_error *error);
/* Books the time of a search task to the cell. */
MUST_CHECK int results_add_search(struct results *results, struct cell cell, double seconds,
                                  struct lcdlp_error *error);
/* Stores the code once the checker has accepted it. One above a certified bound is LCDLP_FAILED. */
MUST_CHECK int results_add_code(struct results *results, const struct packed *code, int d,
                                const char *method, struct lcdlp_error *error);
/* After a finished sweep: removes the checkpoints on its arguments. */
void results_drop_checkpoints(struct results *results);
MUST_CHECK int results_add_screening(struct results *results, const struct cell_state *state,
                                     enum stage stage, double seconds, struct lcdlp_error *error);
/* Call it often: every two seconds it syncs the logs. */
MUST_CHECK int results_tick(struct results *results, struct lcdlp_error *error);
/* Syncs the logs, then replaces bounds.json. */
MUST_CHECK int results_publish(struct results *results, struct lcdlp_error *error);
