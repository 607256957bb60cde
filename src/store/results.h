/* A results folder: its logs replayed into a ledger, and, for its one writer, kept up to date. */
#pragma once
#include "base/lock.h"
#include "store/bounds.h"
#include "store/catalogue.h"
#include "store/journal.h"
#include "store/log.h"

struct results {
    const char *folder;
    struct ledger ledger;
    /* What bounds.json calls certified although no intact certificate proves it any more. */
    struct bounds unproved;
    struct catalogue catalogue; /* empty for a writer */
    struct lock lock;
    struct log certificates, journal;
    struct buffer record;
    double renewed, synced; /* clock_now values */
};

/* Reads the folder, which may be in use or absent, and changes nothing in it.
 * Call results_close whatever the status, here and after results_open. */
int results_read(struct results *results, const char *folder, const struct listener *listener,
                 struct lcdlp_error *error);
/* Creates the folder if need be, locks it, reads it and repairs its logs. */
int results_open(struct results *results, const char *folder, const struct listener *listener,
                 struct lcdlp_error *error);
/* The same, but every record is checked, on `threads` threads. */
int results_open_checked(struct results *results, const char *folder, int threads,
                         const struct listener *listener, struct lcdlp_error *error);
/* Makes the entries in `unproved` undecided, and publishes. */
int results_withdraw_unproved(struct results *results, struct lcdlp_error *error);
void results_close(struct results *results);

/* Appends sealed certificate lines. The caller enters their claims in the ledger. */
int results_add_certificates(struct results *results, const char *lines, size_t size,
                             struct lcdlp_error *error);
int results_add_record(struct results *results, const struct progress *progress, enum stage stage,
                       double seconds, struct lcdlp_error *error);
/* Call it often: every two seconds it syncs the logs and renews the lock. */
int results_tick(struct results *results, struct lcdlp_error *error);
/* Syncs the logs, then replaces bounds.json. */
int results_publish(struct results *results, struct lcdlp_error *error);
