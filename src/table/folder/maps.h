/* The file of maps that belongs to the record of a classification. */
#pragma once
#include "runtime/util/file.h"
#include "trusted/check/record.h"

/* Whether it is there, and has the checksum that the record names. */
bool maps_are_intact(const char *folder, const struct item *item, const json_t *record);

/* `name` is a path within both folders. */
MUST_CHECK int maps_copy_file(const char *into, const char *from, const char *name,
                              struct lcdlp_error *error);
