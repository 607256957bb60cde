/* Certificates as JSON objects, in the format of docs/formats.md. */
#pragma once
#include "base/buffer.h"
#include "model/instance.h"
#include "proof/certificate.h"

#include <jansson.h>

/* Appends the object without its closing brace, which the store adds along with a checksum. */
void certificate_encode(struct buffer *out, const struct instance *instance,
                        const struct certificate *certificate);

/* Parses one object, builds its LP in `instance`, and runs the checker on it. LCDLP_OK means that
 * the certificate proves its claim about instance->item. */
int certificate_load(struct certificate *certificate, struct instance *instance, const char *text,
                     size_t size, struct lcdlp_error *error);

/* Reads only the claim, from the start of a line exactly as certificate_encode wrote it. */
bool certificate_claim(struct item *item, enum certificate_kind *kind, const char *text);

/* Reads such a line whole, unchecked, far faster than jansson. False for any other text. */
bool certificate_read_compact(struct certificate *certificate, struct instance *instance,
                              const char *text, size_t size);

/* Reads "q", "n", "k" and "model" from an object, and validates them together. */
int json_cell_and_model(struct cell *cell, int *model, const json_t *object,
                        struct lcdlp_error *error);
/* Reads a member that must be an integer from `low` to `high`. */
int json_member_int(int *value, const json_t *object, const char *key, int low, int high,
                    struct lcdlp_error *error);
