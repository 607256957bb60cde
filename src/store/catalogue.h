/* Where each line of a folder's certificate files is, and what it claims. */
#pragma once
#include "base/buffer.h"
#include "model/instance.h"
#include "proof/certificate.h"
#include "store/progress.h"

#include <sys/types.h>

struct catalogue_entry {
    struct item item; /* all zero unless the line starts as lcdlp writes it; not yet checked */
    enum certificate_kind kind;
    int file;
    long line;
    off_t offset;
    size_t size;
    bool terminated;
};

struct catalogue_file {
    char *path;
    int descriptor;
};

/* Sorted by cell. All zero is an empty catalogue. */
struct catalogue {
    struct catalogue_entry *entries;
    struct catalogue_file *files;
    int count, capacity, file_count, file_capacity;
};

/* Lists every line that is not blank. Call catalogue_clear whatever the status. */
int catalogue_build(struct catalogue *catalogue, const char *folder, struct lcdlp_error *error);
void catalogue_clear(struct catalogue *catalogue);

/* A certificate with its LP. */
struct proof {
    struct instance instance;
    struct certificate certificate;
    struct buffer text;
};

void proof_init(struct proof *proof);
void proof_clear(struct proof *proof);
/* Reads the line and runs the checker on it. An error names the file and the line. Several threads
 * may call it at once. */
int catalogue_load(struct proof *proof, const struct catalogue *catalogue,
                   const struct catalogue_entry *entry, struct lcdlp_error *error);
/* Whether the entry's claim is one that a proof of this bound rests on. */
bool catalogue_supports(const struct catalogue_entry *entry, const struct bound *bound);
