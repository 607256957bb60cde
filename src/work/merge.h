/* Joins results folders, or takes a part of one. */
#pragma once
#include "table/folder/merge.h"

struct merge_request {
    const char *target, *const *sources;
    int count;
    merge_filter *filter; /* NULL takes everything, unfinished work too */
    const void *context;
    json_t *versions; /* for provenance.json */
    const struct listener *listener;
};

/* Appends a line that says what the target now holds. */
MUST_CHECK int merge_folders(struct buffer *summary, const struct merge_request *request,
                             struct lcdlp_error *error);
