#include "base/escape.h"
#include "cli/commands.h"
#include "cli/data.h"
#include "report/proof.h"
#include "shipped/shipped.h"

static void put_sentences(struct buffer *out, struct cell c, int lower, int upper, int model) {
    buffer_printf(out, "The best %s LCD [%d,%d] code has ", alphabet(c.q)->name, c.n, c.k);
    if (lower_end(lower) == upper)
        buffer_printf(out, "d = %d: the cell is settled.\n", upper);
    else
        buffer_printf(out, "%d <= d <= %d: the cell is open.\n", lower_end(lower), upper);
    if (lower) {
        buffer_printf(
            out, "A stored generator matrix proves d >= %d. This prints it:\n    lcdlp export ",
            lower);
        escape_shell(out, data_path("results/codes").text);
        buffer_printf(out, " %d %d %d --format matrix\n", c.q, c.n, c.k);
    } else {
        buffer_printf(out, "The table has no code for it%s",
                      c.n > CODE_MAX_LENGTH ? ".\n" : ". This looks for one:\n");
        if (c.n <= CODE_MAX_LENGTH)
            buffer_printf(out, "    lcdlp search --q %d --n %d --k %d --budget 60 --out cell\n",
                          c.q, c.n, c.k);
    }
    buffer_printf(
        out,
        "The model %s proves d <= %d, as verified when the table was made. This redoes the proof:\n"
        "    lcdlp sweep --q %d --n %d --k %d --models %s --out cell && lcdlp show cell %d %d %d\n",
        models[model].name, upper, c.q, c.n, c.k, models[model].name, c.q, c.n, c.k);
}

int command_lookup(const struct arguments *a, struct lcdlp_error *error) {
    struct cell c;
    struct buffer text = {0};
    bool json;
    int model = 0, status;
    if ((status = parse_cell(&c, a->operands, error)) ||
        (status = option_wants_json(&json, a, error)) || (status = shipped_require(c, error)))
        return status;
    int upper = shipped_upper(&model, c), lower = shipped_lower(c);
    if (json)
        buffer_printf(&text,
                      "{\"q\": %d, \"n\": %d, \"k\": %d, \"lower\": %d, \"upper\": %d, "
                      "\"settled\": %s, \"has_code\": %s, \"model\": \"%s\"}\n",
                      c.q, c.n, c.k, lower_end(lower), upper,
                      lower_end(lower) == upper ? "true" : "false", lower ? "true" : "false",
                      models[model].name);
    else
        put_sentences(&text, c, lower, upper, model);
    return console_emit(&text, NULL, error);
}
