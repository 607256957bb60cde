/* The report: one HTML file that needs nothing else. */
#pragma once
#include "report/compare.h"
#include "store/selection.h"

void html_report(struct buffer *out, const char *title, const struct bounds *bounds,
                 const struct selection *selection, const struct comparison *comparison);
