/* One step of a classification: the children of one code, each moved by the certificate's map. */
#pragma once
#include "trusted/classification/cosets.h"
#include "trusted/classification/level.h"

/* The first byte of a code's block in the certificate. The last is as the first, but with no clique
 * for the step that reaches the full redundancy. WITH_HINTS is added if hints follow. */
enum row_method { ROWS_BY_COSETS, ROWS_BY_BACKTRACKING, ROWS_REFUTED };
enum { WITH_HINTS = 3 };

struct block {
    const unsigned char *bytes;
    size_t size;
    struct share share; /* of the rows that it has the maps of */
};

/* Adds the kept children of the code to the level. LCDLP_FAILED if the block does not have exactly
 * their maps, or if one of them is a code that the claim denies. The cosets are scratch. */
MUST_CHECK int children_add(struct level *children, const struct question *question,
                            const struct linear_code *code, struct block block,
                            struct cosets *cosets, const struct listener *listener,
                            struct lcdlp_error *error);
