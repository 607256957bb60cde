#include "report/tables/lookup.h"
#include "cli/commands.h"
#include "table/shipped/shipped.h"

int command_lookup(const struct arguments *a, struct lcdlp_error *error) {
    struct cell cell;
    struct table table;
    struct buffer text = {0};
    bool json;
    TRY(parse_parameters(&cell, a->operands, error));
    TRY(option_wants_json(&json, a, error));
    TRY(shipped_require(cell, error));
    int status = table_read(&table, NULL, true, &console, error);
    if (!status)
        status = lookup_put(&text, &table, cell, json, error);
    table_clear(&table);
    return console_finish(status, &text, NULL, error);
}
