#include "table/folder/codes.h"

#include "runtime/util/text.h"
#include "table/folder/encode.h"

#include <string.h>

static bool is_code(const struct index_entry *e) {
    return record_counts(e) && e->claim.kind == CLAIM_CODE;
}

const struct index_entry *codes_best(const struct record_index *c, struct cell cell) {
    const struct index_entry *best = NULL;
    for (int i = index_cell_start(c, cell);
         i < c->count && !cell_compare(c->entries[i].claim.item.cell, cell); i++)
        if (is_code(&c->entries[i]) && (!best || c->entries[i].claim.item.d > best->claim.item.d))
            best = &c->entries[i];
    return best;
}

void code_encode_rows(struct buffer *out, const struct packed *code) {
    for (int r = 0; r < code->k; r++) {
        char digits[CODE_MAX_LENGTH];
        for (int c = 0; c < code->n; c++)
            digits[c] = (char)('0' + word_at(code->rows[r], c));
        buffer_printf(out, "%s\"%.*s\"", r ? "," : "", code->n, digits);
    }
}

void code_encode(struct buffer *out, const struct packed *code, int d, const char *method) {
    code_encode_head(out, (struct cell){code->q, code->n, code->k}, d, method);
    buffer_puts(out, "[");
    code_encode_rows(out, code);
    buffer_puts(out, "]");
}

int code_decode(struct packed *code, int *d, char *method, size_t room, const json_t *record,
                struct lcdlp_error *error) {
    struct claim claim;
    int status = claim_read(&claim, record, error);
    bool ok = !status && claim.kind == CLAIM_CODE;
    *code = (struct packed){.q = claim.item.cell.q, .n = claim.item.cell.n, .k = claim.item.cell.k};
    *d = claim.item.d;
    for (int r = 0; ok && r < code->k; r++) {
        const char *text =
            json_string_value(json_array_get(json_object_get(record, "rows"), (size_t)r));
        ok = text && strspn(text, alphabet(code->q)->digits) == (size_t)code->n;
        for (int c = 0; ok && c < code->n; c++)
            word_set(&code->rows[r], c, text[c] - '0');
    }
    text_copy_valid(method, room, json_member_text(record, "method"));
    claim_clear(&claim);
    return ok || status ? status : REFUSE(error, "the code is malformed");
}
