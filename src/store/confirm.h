/* A folder's bounds for display. Each is confirmed by what the stored records claim, which takes
 * no arithmetic unless they contradict each other. */
#pragma once
#include "store/bounds.h"
#include "store/codes.h"

/* All zero is an empty one. */
struct confirmed {
    struct bounds bounds; /* an entry that the records do not bear out has become `screened` */
    struct lower_bounds lower;
    int doubted;        /* how many those are */
    struct bound first; /* of them, as bounds.json has it */
};

/* A folder without record files is taken at its word, and the listener is told. */
int confirmed_read(struct confirmed *confirmed, const char *folder, const struct listener *listener,
                   struct lcdlp_error *error);
/* LCDLP_FAILED, naming the first, if any entry was doubted. */
int confirmed_status(const struct confirmed *confirmed, struct lcdlp_error *error);
void confirmed_clear(struct confirmed *confirmed);
