/* Moving the invalid and the withdrawn records of a folder out of the way. */
#pragma once
#include "table/folder/index.h"

/* Moves them to DAMAGED_FILE, and leaves lcdlp's own logs ready for appending. The
 * caller holds the folder's lock. */
MUST_CHECK int repair_set_aside(const struct record_index *records, const char *folder,
                                struct lcdlp_error *error);
