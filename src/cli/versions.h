/* The versions of the program and its libraries. */
#pragma once
#include "runtime/util/buffer.h"

#include <jansson.h>

/* NULL if memory runs out. */
/* The caller does not release it. */
json_t *versions_json(void);
void versions_text(struct buffer *out);
