/* Checks a results folder with no solver and no floating point. */
#pragma once
#include "base/error.h"

struct verify_totals {
    long certificates, failures;
    long by_status[3]; /* entries of bounds.json, by enum bound_status */
};

/* Checks every certificate in the folder's *.jsonl files on `threads` threads, and that the valid
 * ones prove each bound marked certified and each interval of an undecided one. Every failure goes
 * to the listener, and the first is also the error of LCDLP_FAILED. */
int verify_folder(struct verify_totals *totals, const char *folder, int threads,
                  const struct listener *listener, struct lcdlp_error *error);
