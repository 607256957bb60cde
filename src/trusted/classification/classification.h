/* The rule `classification`: an exhaustive enumeration shows that no code has the claim's
 * parameters (docs/classification.md). Its maps are in a file of their own. */
#pragma once
#include "trusted/check/claim.h"

#define MAPS_FOLDER "maps"

/* Where a check finds that file, and how it runs. */
struct check_setting {
    const char *folder;
    int threads;                     /* 0 is 1 */
    const struct listener *listener; /* hears of the progress of a long check; may be NULL */
};

struct maps_name {
    char text[64];
};

/* The file's path within the folder. The record's "maps" is the label. */
struct maps_name maps_name(const struct item *item, const char *label);

/* LCDLP_OK if the record and its file show that the claim's premises imply it. */
MUST_CHECK int classification_check(const struct claim *claim, const json_t *record,
                                    struct check_setting setting, struct lcdlp_error *error);
