/* Where each record of a folder is, what it claims, and how far that has been confirmed. */
#pragma once
#include "runtime/util/buffer.h"
#include "table/cells/verdicts.h"
#include "trusted/check/record.h"
#include "trusted/check/table.h"

#include <sys/types.h>

enum standing_of_record {
    RECORD_INVALID,
    RECORD_WITHDRAWN,  /* it rests on an assumption that the user no longer makes */
    RECORD_TOO_COSTLY, /* to check, so it neither counts nor is set aside */
    RECORD_UNSEALED,   /* it has a claim, but is not as lcdlp writes its records */
    RECORD_SEALED,     /* as lcdlp writes them, with an intact checksum */
    /* Only these count; see trust.h. */
    RECORD_STORED, /* lcdlp checked it when it stored it */
    RECORD_CHECKED /* the checker has accepted it in this run */
};

struct catalogue_entry {
    struct claim claim; /* all zero if it has none */
    enum standing_of_record standing;
    int file;
    bool terminated;
    long line;
    off_t offset;
    size_t size;
};

static inline bool record_counts(const struct catalogue_entry *entry) {
    return entry->standing >= RECORD_STORED;
}

struct catalogue_file {
    char *path;
    const char *name;
    int descriptor;
    off_t torn; /* where a torn last line starts, or -1 */
};

/* Sorted by cell. */
struct catalogue {
    struct catalogue_entry *entries;
    struct catalogue_file *files;
    int count, capacity, file_count, file_capacity;
    const struct listener *listener; /* told of the first few invalid records */
    const char *folder;
    int threads; /* for the check of a classification */
    int invalid;
    bool for_writing;
    int format;           /* of the folder; at first the latest */
    struct record record; /* the one that was loaded last, */
    struct buffer text;   /* and its line */
};

void catalogue_init(struct catalogue *catalogue, const struct listener *listener);
void catalogue_clear(struct catalogue *catalogue);
/* Lists every line of the folder's *.jsonl files that is neither blank nor torn. */
int catalogue_read(struct catalogue *catalogue, const char *folder, struct lcdlp_error *error);
/* The index of the first entry with this cell or a later one. */
int catalogue_cell_start(const struct catalogue *catalogue, struct cell cell);
/* The index after the last entry with the cell of entry `first`. */
int catalogue_cell_end(const struct catalogue *catalogue, int first);

/* Replaces the text by the entry's line. */
int catalogue_text(struct buffer *text, const struct catalogue *catalogue,
                   const struct catalogue_entry *entry, struct lcdlp_error *error);
/* Parses the line, and checks nothing. The caller releases *record. */
int catalogue_parse(json_t **record, struct catalogue *catalogue,
                    const struct catalogue_entry *entry, struct lcdlp_error *error);
/* Reads the line into catalogue->record, and runs the checker on it. An error names the line. */
int catalogue_load(struct catalogue *catalogue, const struct catalogue_entry *entry,
                   struct lcdlp_error *error);
/* The same into the caller's own storage, so that several threads may call it at once. */
int catalogue_load_into(struct record *record, struct buffer *text,
                        const struct catalogue *catalogue, const struct catalogue_entry *entry,
                        struct lcdlp_error *error);
/* Enters what the checker said of an entry. Only a fault or a stop is returned as an error. */
int catalogue_judge(struct catalogue *catalogue, struct catalogue_entry *entry, int status,
                    bool too_costly, const struct lcdlp_error *cause, struct lcdlp_error *error);
/* Loads and judges one entry. */
int catalogue_check(struct catalogue *catalogue, int index, struct lcdlp_error *error);
/* Sets the cover to what the entries of one cell claim, of those whose standing is `least` or more.
 */
void catalogue_cover(struct cover *cover, const struct catalogue *catalogue, int first, int end,
                     enum standing_of_record least);
/* Fills an empty list with the claims that count, and sets `proved` there and here. */
int catalogue_discharge(struct claims *claims, struct catalogue *catalogue,
                        struct lcdlp_error *error);
/* Whether the entry's claim is a verdict on an LP that a proof of this bound rests on. */
bool catalogue_supports(const struct catalogue_entry *entry, const struct bound *bound);
