/* A results folder in memory. */
#pragma once
#include "base/lock.h"
#include "store/bounds.h"
#include "store/catalogue.h"
#include "store/checkpoints.h"
#include "store/codes.h"
#include "store/journal.h"
#include "store/log.h"

struct results {
    const char *folder;
    struct ledger ledger;
    /* What bounds.json calls certified although no intact certificate proves it any more. */
    struct bounds unproved;
    struct catalogue catalogue; /* of the records that were there at the start */
    struct lock lock;
    int format;
    struct lower_bounds lower;
    long search_tasks; /* that the journal records */
    struct checkpoints checkpoints;
    struct log logs[LOG_COUNT]; /* each is opened when it is first written to */
    struct buffer record;
    double lock_checked, synced; /* clock_now values */
};
