#pragma once
#include "report/export/request.h"

/* The codes of the chosen cells: the folder's, or without one the shipped table's. */
MUST_CHECK int export_codes(const struct export *e, const struct arguments *arguments,
                            struct lcdlp_error *error);
