/* Checks a results folder, with no solver and no floating point. */
#pragma once
#include "trusted/base/threads.h"
#include "trusted/check/table.h"

#include <dirent.h>

struct verify_totals {
    long certificates, codes, failures;
    long by_status[STATUS_COUNT]; /* entries of bounds.json */
};

/* Checks every record of the folder's *.jsonl files, and that the valid ones prove each entry of
 * bounds.json. 0 threads means one for each core. The first failures go to the listener, and the
 * very first is also the error of LCDLP_FAILED. */
MUST_CHECK int verify_folder(struct verify_totals *totals, const char *folder, int threads,
                             const struct listener *listener, struct lcdlp_error *error);

/* One line, without its line feed. */
struct verdict_text {
    char text[400];
};
struct verdict_text verify_verdict(const struct verify_totals *totals);

/* For scandir: whether the file holds records. */
int is_record_file(const struct dirent *entry);
