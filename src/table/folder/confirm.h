/* A folder's bounds for display. Each is confirmed by the records that count (trust.h). */
#pragma once
#include "table/derived.h"
#include "table/folder/bounds.h"
#include "table/folder/results.h"

/* All zero is an empty one. */
struct confirmed {
    struct bounds bounds; /* an entry that the records do not bear out has become `screened`, or if
                             it was conditional is gone */
    struct lower_bounds lower; /* of the stored codes */
    struct lower_ends ends;
    struct results *results; /* with the index; NULL for the shipped table */
    struct claims claims;    /* that count, discharged */
    int doubted;             /* how many those are */
    struct bound first;      /* of them, as bounds.json has it */
};

/* In a folder without record files every entry is screened. That is no error, and the listener is
 * told. */
MUST_CHECK int confirmed_read(struct confirmed *confirmed, const char *folder,
                              const struct listener *listener, struct lcdlp_error *error);
/* LCDLP_FAILED, naming the first, if any entry or code was doubted. */
MUST_CHECK int confirmed_status(const struct confirmed *confirmed, struct lcdlp_error *error);
void confirmed_clear(struct confirmed *confirmed);
