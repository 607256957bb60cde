/* Stores a user's code in a folder, with the codes of its neighbours. */
#pragma once

#include "codes/provable.h"
#include "table/table.h"

struct given_code {
    struct generator code; /* its d is what the user's analysis has shown */
    struct provable proof;
    const char *method;
};

/* Sets *d to the distance at which an LCD code with k < n is stored, or to 0 if the folder has as
 * good a one. Adds the other cells that get a code to *neighbours. */
MUST_CHECK int given_store(int *d, int *neighbours, struct results *folder, struct table *shipped,
                           const struct given_code *given, struct lcdlp_error *error);
