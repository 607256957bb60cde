#pragma once
#include "report/export/request.h"

/* The codes of the chosen cells. */
MUST_CHECK int export_codes(struct export *e, struct lcdlp_error *error);
