/* Records in the one layout that lcdlp writes. */
#pragma once
#include "base/buffer.h"
#include "trusted/check/record.h"

/* Appends the object without its closing brace, which log_seal adds along with a checksum. */
void certificate_encode(struct buffer *out, const struct instance *instance,
                        const struct certificate *certificate);
/* Reads only the claim, from the start of a line in that layout. False for any other text. */
bool claim_read_compact(struct claim *claim, const char *text);
