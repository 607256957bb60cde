/* Questions for a classification: "Q N K D", and "linear" after one that is about all linear codes.
 */
#pragma once
#include "table/request/job.h"

/* All zero is an empty list. */
struct items {
    struct item *list;
    int count, capacity;
};

MUST_CHECK int items_add(struct items *items, const char *const words[4], bool linear,
                         struct lcdlp_error *error);

/* A file has one on each line. A comment starts with #. */
MUST_CHECK int items_read(struct items *items, const char *path, struct lcdlp_error *error);

/* The job of their cells. */
MUST_CHECK int items_job(struct job *job, const struct items *items, struct lcdlp_error *error);
