/* The words of a LaTeX table, in the terms of Kang and Xiong's paper. */
#pragma once
#include "report/tables/sheet.h"

/* The caption of the group that starts at this row, without its full stop. `q` is the alphabet if
 * the table has only one, and otherwise 0. */
void caption_put(struct buffer *out, const struct sheet *sheet, int row, int q);
void caption_put_heading(struct buffer *out, const struct sheet *sheet, int row, int column);
