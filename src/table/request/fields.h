/* The fields of a line of a table, and the bounds in them. */
#pragma once
#include "trusted/base/error.h"

enum { MAX_FIELDS = 1100 };

/* Cuts one record off *rest, in place, without its quotes. A quoted field may hold line ends, which
 * are added to *line. Returns the number of fields, or -1 if a quote is never closed. */
int fields_split(char **fields, char **rest, char separator, int *line);
bool field_is_missing(const char *field);
/* Cuts a footnote's mark, as in "9*", off the end. False if there is none. */
bool field_drop_mark(char *field);
/* "18", or "18-19" with any dash, or with two dots. ">=18" leaves *upper 0. */
bool field_to_range(long *lower, long *upper, const char *field);
/* A whole number, also with a decimal comma. */
bool field_to_long(long *value, const char *field);
