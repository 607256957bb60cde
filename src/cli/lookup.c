#include "cli/commands.h"
#include "cli/data.h"
#include "report/theorem/origin.h"
#include "table/shipped/shipped.h"

static int put_sentences(struct buffer *out, struct cell c, struct range_of_cell r,
                         struct lcdlp_error *error) {
    struct record_index codes;
    struct lower_table table = {0};
    index_init(&codes, &console);
    buffer_printf(out, "The best %s %s [%d,%d] code has ", alphabet(c.q)->name, alphabet(c.q)->lcd,
                  c.n, c.k);
    if (r.lower.d == r.upper)
        buffer_printf(out, "d = %d: the cell is settled.\n", r.upper);
    else
        buffer_printf(out, "%d <= d <= %d: the cell is not settled here.\n", r.lower.d, r.upper);
    int status = shipped_lower_table(&table, c.q, c.n, c.n) ? data_read_codes(&codes, error)
                                                            : FAIL_MEMORY(error);
    if (!status)
        status = origin_put(out, &codes, &table, c, error);
    if (c.k == c.n)
        buffer_puts(out, "It is the only such code.\n");
    else if (lower_has_matrix(r.lower))
        buffer_printf(
            out, "This prints its generator matrix:\n    lcdlp export %d %d %d --format matrix\n",
            c.q, c.n, c.k);
    else if (c.n <= CODE_MAX_LENGTH)
        buffer_printf(
            out,
            "This looks for one:\n    lcdlp search --q %d --n %d --k %d --budget 60 --out cell\n",
            c.q, c.n, c.k);
    if (c.k < c.n)
        buffer_printf(
            out,
            "The model %s proves d <= %d, as verified when the table was made. This proves "
            "it again:\n    lcdlp show %d %d %d\n",
            models[r.model].name, r.upper, c.q, c.n, c.k);
    lower_table_clear(&table);
    index_clear(&codes);
    return status;
}

int command_lookup(const struct arguments *a, struct lcdlp_error *error) {
    struct cell c;
    struct range_of_cell r;
    struct buffer text = {0};
    bool json;
    int status = LCDLP_OK;
    TRY(parse_parameters(&c, a->operands, error));
    TRY(option_wants_json(&json, a, error));
    TRY(shipped_require(c, error));
    if (!shipped_range(&r, c))
        return FAIL_MEMORY(error);
    if (json)
        buffer_printf(
            &text,
            "{\"q\": %d, \"n\": %d, \"k\": %d, \"lower\": %d, \"upper\": %d, \"settled\": %s, "
            "\"has_code\": %s, \"model\": \"%s\", \"lower_by\": \"%s\"}\n",
            c.q, c.n, c.k, r.lower.d, r.upper, r.lower.d == r.upper ? "true" : "false",
            lower_has_matrix(r.lower) ? "true" : "false", models[r.model].name,
            lower_rule_names[r.lower.rule]);
    else
        status = put_sentences(&text, c, r, error);
    return console_finish(status, &text, NULL, error);
}
