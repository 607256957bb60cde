/* What `lcdlp code` prints. */
#pragma once
#include "codes/analysis.h"
#include "runtime/util/buffer.h"
#include "table/cells/cell_state.h"
#include "table/table.h"

/* `bounds` holds the cell's certified bounds for the models in bounds->wanted. */
void code_report_text(struct buffer *out, const struct analysis *code,
                      const struct cell_state *bounds, const struct range *known);
void code_report_json(struct buffer *out, const struct analysis *code,
                      const struct cell_state *bounds, const struct range *known);
/* One line, for a file of many codes. */
void code_report_line(struct buffer *out, const struct analysis *code,
                      const struct cell_state *bounds, const struct range *known);
