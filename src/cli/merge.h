#pragma once
#include "cli/commands.h"
#include "table/folder/merge.h"

/* Copies what the filter chooses from each source into the target, and says so. */
MUST_CHECK int merge_folders(const char *target, const char *const *sources, int count,
                             merge_filter *filter, const void *context, struct lcdlp_error *error);
