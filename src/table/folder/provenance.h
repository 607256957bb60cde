/* provenance.json: who wrote to a folder, with which job and versions, and how long it took. */
#pragma once
#include "table/request/job.h"

/* Appends a run, and takes the reference. With `replace`, it takes the place of the last one. */
MUST_CHECK int provenance_record(const char *folder, json_t *run, bool replace,
                                 struct lcdlp_error *error);
/* The last run that had a job, as a new reference, or NULL. */
json_t *provenance_last_sweep(const char *folder);
