/* The files that come with the program, and the table that a command works on. */
#pragma once
#include "cli/options.h"
#include "runtime/util/file.h"
#include "table/folder/confirm.h"
#include "table/request/published.h"
#include "table/request/selection.h"

/* A file of share/lcdlp, wherever the installation has moved, or else of the source tree. */
struct path data_path(const char *name);
/* The folder that the first operand names, or without one the shipped table. */
MUST_CHECK int data_read_table(struct confirmed *table, const struct arguments *arguments,
                               struct lcdlp_error *error);
/* LCDLP_FAILED if the table conflicts with its own records, or with the files. */
MUST_CHECK int data_check(const struct confirmed *table, const struct published *comparison,
                          struct lcdlp_error *error);

/* Lists the shipped codes in an empty index, and checks none. */
MUST_CHECK int data_read_codes(struct record_index *records, struct lcdlp_error *error);

/* Says on stderr where the shipped table has lower upper bounds than the chosen ones of these. */
void data_remark(const struct bounds *bounds, const struct selection *selection);
