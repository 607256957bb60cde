#include "base/text.h"
#include "cli/commands.h"
#include "code/distance.h"
#include "input/matrices.h"
#include "input/polynomial.h"
#include "kinds/single.h"
#include "report/code_report.h"
#include "search/searcher.h"
#include "solve/solver.h"
#include "store/results.h"

enum { MAX_MATRIX_BYTES = 16 << 20 };
enum style { STYLE_TEXT, STYLE_JSON, STYLE_JSON_LINES };

struct session {
    struct matrices codes;
    unsigned model_set;
    int style, added;
    bool parity_check;
    struct results *folder;   /* NULL without --add */
    struct cell_state bounds; /* of the last code's cell */
    struct range_of_cell known;
    struct buffer text;
};

static int read_codes(struct matrices *codes, const struct arguments *a,
                      struct lcdlp_error *error) {
    const char *polynomial = a->value[OPTION_POLYNOMIAL];
    struct buffer text = {0};
    long q = 0, n = 0;
    if (!a->value[OPTION_Q])
        return FAIL_INPUT(error, "give the field with --q " ALPHABET_SIZES);
    if (!polynomial != !a->value[OPTION_N] || !polynomial == !a->operand_count)
        return FAIL_INPUT(error,
                          "give a file of matrices, or --n and --polynomial for a cyclic code");
    int status = option_long(&q, a, OPTION_Q, MIN_Q, MAX_Q, error);
    if (status || (status = option_long(&n, a, OPTION_N, 1, MAX_LENGTH, error)))
        return status;
    if (polynomial)
        return GROW(codes->list, codes->capacity, codes->count = 1)
                   ? cyclic_code_parse(&codes->list[0].matrix, (int)q, (int)n, polynomial, error)
                   : FAIL_MEMORY(error);
    if (!(status = text_read(&text, a->operands[0], MAX_MATRIX_BYTES, error)) &&
        (status = matrices_parse(codes, (int)q, text.data, &console, error)))
        error_prefix(error, "%s", a->operands[0]);
    buffer_clear(&text);
    return status;
}

/* Stores the code at the distance that the checker can prove in reasonable time, once it has. */
static int add_code(struct session *s, const struct analysis *code, const struct matrix *generator,
                    struct lcdlp_error *error) {
    struct cell cell = code->cell;
    if (cell.n > CODE_MAX_LENGTH || cell.k == cell.n)
        notify(&console, "the [%d,%d] code is not stored: that takes k < n <= %d", cell.n, cell.k,
               CODE_MAX_LENGTH);
    if (!code->lcd || cell.n > CODE_MAX_LENGTH || cell.k == cell.n ||
        code->distance <= lower_bound_at(&s->folder->lower, cell))
        return LCDLP_OK;
    struct packed packed;
    packed_from_matrix(&packed, generator);
    int d =
        distance_find(&packed, &(struct distance_request){.least = 1, .words = 16 * PROOF_WORDS})
            .lower;
    if (d < code->distance)
        notify(&console,
               "the [%d,%d,%d] code counts as d >= %d, which is what the checker can prove in "
               "reasonable time",
               cell.n, cell.k, code->distance, d);
    if (d <= lower_bound_at(&s->folder->lower, cell))
        return LCDLP_OK;
    s->added++;
    return results_add_code(s->folder, &packed, d, "given", error);
}

static int find_bounds(struct session *s, struct cell cell, struct lcdlp_error *error) {
    if (cell_compare(s->bounds.cell, cell) == 0)
        return LCDLP_OK;
    s->bounds = (struct cell_state){.cell = cell};
    if (!shipped_range(&s->known, cell))
        return FAIL_MEMORY(error);
    return cell.k == cell.n ? LCDLP_OK
                            : single_cell(&s->bounds, cell, models_in_cell(s->model_set, cell),
                                          DEFAULT_EFFORT, NULL, error);
}

static void describe(struct session *s, const struct analysis *code, int index) {
    size_t start = s->text.size, kept = start;
    if (s->style == STYLE_TEXT && s->codes.count > 1) {
        buffer_printf(&s->text, "code %d, line %d: ", index + 1, s->codes.list[index].line);
        code_report_line(&s->text, code, &s->bounds, &s->known);
        return;
    }
    (s->style == STYLE_TEXT ? code_report_text : code_report_json)(&s->text, code, &s->bounds,
                                                                   &s->known);
    if (s->style == STYLE_TEXT || (s->style == STYLE_JSON && s->codes.count == 1))
        return;
    for (size_t i = start; i < s->text.size; i++)
        if (s->text.data[i] != '\n' || i + 1 == s->text.size)
            s->text.data[kept++] = s->text.data[i];
    s->text.size = kept;
}

static int analyse(struct session *s, int index, struct lcdlp_error *error) {
    struct matrix *m = &s->codes.list[index].matrix, dual;
    struct analysis code = {0};
    int rows = m->rows;
    matrix_reduce(m);
    if (m->rows && m->rows < rows)
        notify(&console,
               "the %d rows from line %d are dependent; they were reduced to a basis of %d", rows,
               s->codes.list[index].line, m->rows);
    if (s->parity_check) {
        if (!matrix_dual(&dual, m))
            return FAIL_MEMORY(error);
        matrix_clear(m);
        *m = dual;
    }
    int status = analysis_run(&code, m, s->style == STYLE_TEXT && s->codes.count > 1, error);
    if (!status && !(status = find_bounds(s, code.cell, error)))
        describe(s, &code, index);
    if (!status && s->folder)
        status = add_code(s, &code, m, error);
    if (status && s->codes.count > 1)
        error_prefix(error, "code %d, line %d", index + 1, s->codes.list[index].line);
    analysis_clear(&code);
    return status;
}

int command_code(const struct arguments *a, struct lcdlp_error *error) {
    static const char *const styles[] = {"text", "json", "jsonl"};
    struct session s = {.model_set = DEFAULT_MODELS,
                        .style = a->value[OPTION_JSON] != NULL,
                        .parity_check = a->value[OPTION_PARITY_CHECK]};
    struct results results;
    int status;
    if (!(status = option_choice(&s.style, a, OPTION_FORMAT, styles, COUNT_OF(styles), error)) &&
        !(status = option_models(&s.model_set, a, error)) &&
        !(status = read_codes(&s.codes, a, error)) && a->value[OPTION_ADD])
        status = results_open(s.folder = &results, a->value[OPTION_ADD], &console, error);
    for (int i = 0; !status && i < s.codes.count; i++)
        status = analyse(&s, i, error);
    if (!status && s.folder && !(status = results_publish(s.folder, error)))
        notify(&console, "%d of %d codes improved %s, and were stored", s.added, s.codes.count,
               s.folder->folder);
    if (s.folder)
        results_close(s.folder);
    matrices_clear(&s.codes);
    return console_finish(status, &s.text, NULL, error);
}
