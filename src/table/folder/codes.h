/* Stored codes. A folder may hold several for a cell, and the best counts. */
#pragma once
#include "codes/packed.h"
#include "table/folder/index.h"

enum { METHOD_SIZE = 400 }; /* of the text that says how a code was made */

/* The largest distance of a stored LCD code in each cell, or 0. */
struct lower_bounds {
    unsigned char of[ALPHABETS][CODE_MAX_LENGTH + 1][CODE_MAX_LENGTH];
    int count; /* of cells that have one */
};

static inline int lower_bound_at(const struct lower_bounds *lower, struct cell cell) {
    return cell.n <= CODE_MAX_LENGTH ? lower->of[cell.q - MIN_Q][cell.n][cell.k] : 0;
}

void lower_bounds_raise(struct lower_bounds *lower, struct cell cell, int d);
void lower_bounds_of(struct lower_bounds *lower, const struct record_index *records);
/* The entry of the cell's best code, or NULL. */
const struct index_entry *codes_best(const struct record_index *records, struct cell cell);

/* Appends the rows as JSON strings of digits, with commas between them. */
void code_encode_rows(struct buffer *out, const struct packed *code);
/* Appends the record without its closing brace. */
void code_encode(struct buffer *out, const struct packed *code, int d, const char *method);
/* Reads the matrix of a record without checking what it claims. The method is cut to `room`. */
MUST_CHECK int code_decode(struct packed *code, int *d, char *method, size_t room,
                           const json_t *record, struct lcdlp_error *error);
/* The same for an entry of the index. */
MUST_CHECK int codes_read(struct packed *code, char *method, size_t room,
                          struct record_index *records, const struct index_entry *entry,
                          struct lcdlp_error *error);
