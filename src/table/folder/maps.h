/* The file of maps that belongs to the record of a classification. */
#pragma once
#include "runtime/util/file.h"
#include "trusted/check/record.h"

/* Whether it is there, and has the checksum that the record names. */
bool maps_are_intact(const char *folder, const struct item *item, const json_t *record);

MUST_CHECK int maps_copy(const char *into, const char *from, const struct record *record,
                         struct lcdlp_error *error);
