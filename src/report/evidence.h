/* One certificate, for a person to read. */
#pragma once
#include "base/buffer.h"
#include "trusted/check/record.h"

/* A witness's weight distributions, or a contradiction's rows, their multipliers and their sum. */
void evidence_in_full(struct buffer *out, const struct record *record);
/* The multipliers of a short contradiction, or else the size of the certificate, on a few lines. */
void evidence_in_brief(struct buffer *out, const struct record *record, int indent);
