/* steps.log: the steps of long arguments that were under way when a run ended. */
#pragma once
#include "base/buffer.h"
#include "ledger/ledger.h"

/* All zero is an empty set of notes. */
struct notes {
    struct page {
        struct topic topic;
        struct buffer lines;
    } * pages;
    int count, capacity;
};

/* Reads the notes. With `repair`, as log_replay has it. */
int notes_read(struct notes *notes, const char *folder, bool repair, const struct ledger *ledger,
               const struct listener *listener, struct lcdlp_error *error);
/* The lines about a cell and model, or "". */
const char *notes_about(const struct notes *notes, struct cell cell, int model);
/* Whether every argument that the notes are about has been finished. */
bool notes_are_spent(const struct notes *notes, const struct ledger *ledger);
void notes_clear(struct notes *notes);
