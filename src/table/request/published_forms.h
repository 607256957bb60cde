/* The two forms of a file of bounds: a list of cells, and a grid of n by k. */
#pragma once
#include "table/request/published.h"

/* Both overwrite the text. */
MUST_CHECK int published_list_parse(struct published *table, char *text, struct lcdlp_error *error);
MUST_CHECK int published_grid_parse(struct published *table, char *text, struct lcdlp_error *error);
bool published_is_grid(const char *text);
