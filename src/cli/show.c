#include "cli/commands.h"
#include "cli/reprove.h"
#include "report/theorem/theorem.h"
#include "runtime/util/temporary.h"
#include "table/shipped/shipped.h"

static struct int_set range_of(int value) {
    struct int_set range = {.low = value, .high = value};
    range.has[value] = true;
    return range;
}

/* Unless models are named, the weakest one that gives the shipped bound is enough. */
static int prove_shipped(struct path *folder, struct table *proofs, struct range range,
                         unsigned named, struct lcdlp_error *error) {
    struct cell c = range.cell;
    struct selection cell = {
        range_of(c.q), range_of(c.n), range_of(c.k),
        named ? named : MODEL_BIT(range.upper_by == BY_GRIESMER ? MODEL_COUNTING : range.upper_by)};
    TRY(reprove(folder, &cell, NULL, error));
    return table_read(proofs, folder->text, false, &console, error);
}

static int show(struct buffer *text, struct table *table, const struct theorem_request *r,
                unsigned named, struct lcdlp_error *error) {
    struct range range = table_range(table, r->cell);
    struct path folder = {""};
    struct table proofs = {0};
    bool own = !table->shipped || r->cell.n > shipped_longest(r->cell.q) ||
               table_improves(table, r->cell).upper;
    if (r->side == SIDE_LOWER || own)
        return theorem_put(text, table, r->side == SIDE_LOWER ? NULL : table, r, error);
    int status = prove_shipped(&folder, &proofs, range, named, error);
    if (!status)
        status = theorem_put(text, table, &proofs, r, error);
    table_clear(&proofs);
    temporary_remove(&folder);
    return status;
}

int command_show(const struct arguments *a, struct lcdlp_error *error) {
    static const char *const formats[] = {"text", "latex"};
    struct theorem_request request = {.models = ~0U,
                                      .side = BOTH_SIDES,
                                      .all = a->value[OPTION_ALL],
                                      .standalone = a->value[OPTION_STANDALONE]};
    int latex = 0;
    TRY(parse_cell(&request.cell, a->operands + a->operand_count - 3, error));
    TRY(option_models(&request.models, a, error));
    TRY(option_choice(&latex, a, OPTION_FORMAT, formats, COUNT_OF(formats), error));
    if (!(request.latex = latex) && request.standalone)
        return FAIL_INPUT(error, "--standalone goes with --format latex");
    TRY(option_choice(&request.side, a, OPTION_SIDE, (const char *const[]){"lower", "upper"},
                      BOTH_SIDES, error));
    const char *folder = a->operand_count == 4 ? a->operands[0] : NULL;
    struct buffer text = {0};
    struct table table;
    TRY(folder ? LCDLP_OK : shipped_require(request.cell, error));
    int status = option_table(&table, folder, a, error);
    if (!status)
        status = show(&text, &table, &request, a->value[OPTION_MODELS] ? request.models : 0, error);
    table_clear(&table);
    return console_finish(status, &text, NULL, error);
}
