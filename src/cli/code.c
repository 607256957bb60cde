#include "base/text.h"
#include "cli/commands.h"
#include "report/code_report.h"
#include "solve/solver.h"
#include "sweep/single.h"

enum { MAX_MATRIX_BYTES = 16 << 20 };

static int read_matrix(struct matrix *generator, const struct arguments *a,
                       struct lcdlp_error *error) {
    struct buffer text = {0};
    long q = 0;
    if (!a->value[OPTION_Q])
        return FAIL_INPUT(error, "give the field with --q 2 or --q 3");
    int status = option_long(&q, a, OPTION_Q, 2, 3, error);
    if (!status && !(status = text_read(&text, a->operands[0], MAX_MATRIX_BYTES, error)) &&
        (status = matrix_parse(generator, (int)q, text.data, error)))
        error_prefix(error, "%s", a->operands[0]);
    buffer_clear(&text);
    return status;
}

int command_code(const struct arguments *a, struct lcdlp_error *error) {
    struct matrix generator = {0};
    struct analysis code = {0};
    struct progress bounds;
    struct buffer text = {0};
    unsigned model_set = DEFAULT_MODELS;
    bool json;
    int status;
    if ((status = option_wants_json(&json, a, error)) ||
        (status = option_models(&model_set, a, error)) ||
        (status = read_matrix(&generator, a, error)))
        return status;
    int rows = generator.rows;
    if (!(status = analysis_run(&code, &generator, error)) && code.cell.k < rows)
        notify(&console, "the %d rows are dependent; they were reduced to a basis of %d", rows,
               code.cell.k);
    if (!status &&
        !(status = single_cell(&bounds, code.cell, model_set, DEFAULT_EFFORT, NULL, error)))
        (json ? code_report_json : code_report_text)(&text, &code, &bounds);
    analysis_clear(&code);
    matrix_clear(&generator);
    return console_finish(status, &text, NULL, error);
}
