/* A results folder in memory. */
#pragma once
#include "runtime/util/lock.h"
#include "table/folder/bounds.h"
#include "table/folder/codes.h"
#include "table/folder/index.h"
#include "table/folder/journal.h"
#include "table/folder/log.h"
#include "work/arguments/unfinished.h"

struct results {
    const char *folder;
    struct ledger ledger;
    /* What bounds.json calls certified although no intact certificate proves it any more. */
    struct bounds unproved;
    struct record_index records; /* of the records that were there at the start */
    struct lock lock;
    int format;
    struct lower_bounds lower;
    long search_tasks; /* that the journal records */
    struct checkpoints checkpoints;
    struct log logs[LOG_COUNT]; /* each is opened when it is first written to */
    struct buffer record;
    double lock_checked, synced; /* clock_now values */
};
