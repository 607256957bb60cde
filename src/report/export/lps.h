#pragma once
#include "report/export/request.h"

/* One LP that is named by its parameters, or those behind a folder's bounds. */
MUST_CHECK int export_one(const struct export *e, struct lcdlp_error *error);
MUST_CHECK int export_stored(const struct export *e, struct lcdlp_error *error);
