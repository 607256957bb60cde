/* The lower ends of the ranges: from stored codes, by the rules, and for the shipped table by
 * counting. */
#pragma once
#include "table/folder/codes.h"
#include "trusted/codes/lower.h"

/* All zero is an empty one. */
struct lower_ends {
    struct lower_table of[ALPHABETS];
};

/* By the rules alone, up to the length. False if memory runs out. */
bool lower_ends_of(struct lower_ends *ends, const struct lower_bounds *stored, int longest);
void lower_ends_clear(struct lower_ends *ends);

/* Every cell has an LCD code, so the distance is at least 1, also with LOWER_NONE. */
struct lower lower_end(const struct lower_ends *ends, struct cell cell);

static inline bool lower_has_matrix(struct lower lower) {
    return lower.rule != LOWER_NONE && lower.rule != LOWER_GILBERT_VARSHAMOV;
}

extern const char *const lower_rule_names[LOWER_GILBERT_VARSHAMOV + 1];

/* The cell that the rules start from. */
struct cell derived_root(const struct lower_table *table, struct cell cell);

/* The index's code for a cell of LOWER_STORED, or NULL. It need not have been checked. */
const struct index_entry *derived_entry(const struct record_index *records,
                                        const struct lower_table *table, struct cell cell);

/* Builds the code of a cell that has a matrix. Call matrix_clear whatever the status. */
MUST_CHECK int derived_code(struct matrix *code, struct record_index *records,
                            const struct lower_table *table, struct cell cell,
                            struct lcdlp_error *error);

/* Appends how that code is made. Without a index, a stored code is only named. */
MUST_CHECK int derived_origin(struct buffer *out, struct record_index *records,
                              const struct lower_table *table, struct cell cell,
                              struct lcdlp_error *error);
