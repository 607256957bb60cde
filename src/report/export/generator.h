/* A generator matrix for other programs, or for a paper. */
#pragma once
#include "runtime/util/buffer.h"
#include "trusted/codes/generator.h"

enum dialect { DIALECT_DIGITS, DIALECT_GAP, DIALECT_MAGMA, DIALECT_SAGE, DIALECT_LATEX, DIALECTS };

/* As rows of digits, or as a statement that defines the matrix G. Among `several`, digits get a
 * comment too, and the matrix is named after its cell. */
void generator_put(struct buffer *out, const struct generator *code, enum dialect dialect,
                   bool several);
