/* A sheet as LaTeX tables for a paper. They need only the package booktabs. */
#pragma once
#include "report/tables/sheet.h"

void latex_render(struct buffer *out, const struct sheet *sheet);
