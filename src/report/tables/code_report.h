/* What `lcdlp code` prints. */
#pragma once
#include "codes/analysis.h"
#include "runtime/util/buffer.h"
#include "table/cells/cell_state.h"
#include "table/shipped/shipped.h"

/* `bounds` holds the cell's certified bounds for the models in bounds->wanted. */
void code_report_text(struct buffer *out, const struct analysis *code,
                      const struct cell_state *bounds, const struct range_of_cell *known);
void code_report_json(struct buffer *out, const struct analysis *code,
                      const struct cell_state *bounds, const struct range_of_cell *known);
/* One line, for a file of many codes. */
void code_report_line(struct buffer *out, const struct analysis *code,
                      const struct cell_state *bounds, const struct range_of_cell *known);
