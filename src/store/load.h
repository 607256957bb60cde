/* Reads a results folder into its ledger. */
#pragma once
#include "store/folder.h"

/* With the lock held, it also repairs the logs. With threads, every record is checked on them. */
int results_load(struct results *results, int threads, struct lcdlp_error *error);
/* Renews the lock if it is due. */
int results_keep_lock(void *results, struct lcdlp_error *error);
