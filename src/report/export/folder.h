#pragma once
#include "report/export/request.h"

/* A new folder that proves the chosen cells. */
MUST_CHECK int export_folder(const struct export *e, json_t *versions, struct lcdlp_error *error);

/* LCDLP_BAD_INPUT unless --out names a folder without results. */
MUST_CHECK int export_require_new_folder(const struct export *export, struct lcdlp_error *error);

/* Adds the bounds of the export's one cell to --out, and the code that the other table has for it.
 */
MUST_CHECK int export_both_sides(const struct export *export, struct table *codes, json_t *versions,
                                 struct lcdlp_error *error);
