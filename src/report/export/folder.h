#pragma once
#include "report/export/request.h"

/* A new folder that proves the chosen cells. */
MUST_CHECK int export_folder(const struct export *e, json_t *versions, struct lcdlp_error *error);
