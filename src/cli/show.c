#include "cli/commands.h"
#include "cli/reprove.h"
#include "report/theorem/theorem.h"
#include "runtime/util/temporary.h"
#include "table/shipped/shipped.h"

static int show_folder(const char *folder, const struct theorem_request *request,
                       struct lcdlp_error *error) {
    struct buffer text = {0};
    struct table table = {0};
    int status = table_read(&table, folder, false, &console, error);
    if (!status)
        status = theorem_put(&text, &table, request, error);
    table_clear(&table);
    return console_finish(status, &text, NULL, error);
}

static struct int_set range_of(int value) {
    struct int_set range = {.low = value, .high = value};
    range.has[value] = true;
    return range;
}

/* Unless models are named, the weakest one that gives the shipped bound is enough. */
static int show_shipped(const struct theorem_request *request, bool named,
                        struct lcdlp_error *error) {
    struct cell c = request->cell;
    struct path folder = {""};
    struct table shipped;
    TRY(shipped_require(c, error));
    int status = table_read(&shipped, NULL, true, NULL, error),
        model = status ? 0 : table_range(&shipped, c).upper_by;
    table_clear(&shipped);
    TRY(status);
    struct selection cell = {range_of(c.q), range_of(c.n), range_of(c.k),
                             named ? request->models
                                   : MODEL_BIT(model == BY_GRIESMER ? MODEL_COUNTING : model)};
    if (!(status = reprove(&folder, &cell, NULL, error)))
        status = show_folder(folder.text, request, error);
    temporary_remove(&folder);
    return status;
}

int command_show(const struct arguments *a, struct lcdlp_error *error) {
    static const char *const formats[] = {"text", "latex"};
    struct theorem_request request = {
        .models = ~0U, .all = a->value[OPTION_ALL], .standalone = a->value[OPTION_STANDALONE]};
    int latex = 0;
    TRY(parse_cell(&request.cell, a->operands + a->operand_count - 3, error));
    TRY(option_models(&request.models, a, error));
    TRY(option_choice(&latex, a, OPTION_FORMAT, formats, COUNT_OF(formats), error));
    if (!(request.latex = latex) && request.standalone)
        return FAIL_INPUT(error, "--standalone goes with --format latex");
    return a->operand_count == 4 ? show_folder(a->operands[0], &request, error)
                                 : show_shipped(&request, a->value[OPTION_MODELS], error);
}
