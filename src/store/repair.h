/* Finding the invalid records of a folder, and moving them out of the way. */
#pragma once
#include "store/catalogue.h"

/* Checks every record, on `threads` threads. */
int repair_check_all(struct catalogue *catalogue, int threads, struct lcdlp_error *error);
/* Moves the invalid records to DAMAGED_FILE, and leaves lcdlp's own logs ready for appending. The
 * caller holds the folder's lock. The catalogue's lines cannot be loaded afterwards. */
int repair_set_aside(const struct catalogue *catalogue, const char *folder,
                     struct lcdlp_error *error);
