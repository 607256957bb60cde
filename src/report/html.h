/* The report: one HTML file that needs nothing else. */
#pragma once
#include "input/selection.h"
#include "report/compare.h"

void html_report(struct buffer *out, const char *title, const struct bounds *bounds,
                 const struct selection *selection, const struct published *comparison);
