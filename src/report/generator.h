/* A generator matrix for other programs. */
#pragma once
#include "base/buffer.h"
#include "code/packed.h"

enum dialect { DIALECT_DIGITS, DIALECT_GAP, DIALECT_MAGMA, DIALECT_SAGE };

/* As rows of digits, or as a statement that defines the matrix G. */
void generator_put(struct buffer *out, const struct packed *code, int d, enum dialect dialect);
