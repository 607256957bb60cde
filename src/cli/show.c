#include "report/show.h"

#include "cli/commands.h"

int command_show(const struct arguments *a, struct lcdlp_error *error) {
    struct cell cell;
    struct buffer text = {0};
    unsigned model_set = ~0U;
    struct confirmed table = {0};
    int status;
    if (!(status = parse_cell(&cell, a->operands + 1, error)) &&
        !(status = option_models(&model_set, a, error)) &&
        !(status = confirmed_read(&table, a->operands[0], &console, error)))
        status = show_cell(&text, &table, cell, model_set, a->value[OPTION_ALL], error);
    confirmed_clear(&table);
    return console_finish(status, &text, NULL, error);
}
