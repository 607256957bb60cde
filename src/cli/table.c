#include "cli/commands.h"
#include "store/confirm.h"

static int read_request(struct view_request *r, const struct arguments *a,
                        struct lcdlp_error *error) {
    const char *over = a->value[OPTION_OVER], *breaks = a->value[OPTION_BREAKS];
    int status;
    if ((status = option_format(&r->format, a, error)) ||
        (status = option_selection(&r->selection, a, error)) ||
        (over && (status = model_parse(&r->over, over, error))) ||
        (breaks && (status = range_parse(&r->breaks, breaks, "breaks", error))))
        return status;
    if (a->value[OPTION_STANDALONE] && r->format != FORMAT_LATEX)
        return FAIL_INPUT(error, "--standalone goes with --format latex");
    r->conditional = a->value[OPTION_CONDITIONAL];
    int view = breaks                      ? VIEW_SUMMARY
               : over                      ? VIEW_IMPROVEMENTS
               : format_is_data(r->format) ? VIEW_LIST
                                           : VIEW_GRID;
    status = option_choice(&view, a, OPTION_VIEW, view_names, VIEW_COUNT, error);
    r->view = (enum view)view;
    return status;
}

int command_table(const struct arguments *a, struct lcdlp_error *error) {
    struct view_request request = {.over = -1};
    struct published comparison = {0};
    struct confirmed stored = {0};
    struct buffer text = {0};
    bool standalone = a->value[OPTION_STANDALONE];
    int status;
    if (!(status = read_request(&request, a, error)) &&
        !(status = confirmed_read(&stored, a->operands[0], &console, error)) &&
        !(status = option_comparison(&comparison, a, error))) {
        request.comparison = comparison.file_count ? &comparison : NULL;
        if (standalone)
            buffer_puts(&text, "\\documentclass{article}\n\\usepackage{booktabs}\n"
                               "\\addtolength{\\textwidth}{4cm}\\addtolength{\\hoffset}{-2cm}\n"
                               "\\begin{document}\n");
        status = view_render(&text, &stored.bounds, &request, error);
        buffer_puts(&text, standalone ? "\\end{document}\n" : "");
    }
    if (!(status = console_finish(status, &text, a->value[OPTION_OUT], error)) &&
        !(status = confirmed_status(&stored, error)))
        status = comparison_check(&comparison, &stored.bounds, error);
    published_clear(&comparison);
    confirmed_clear(&stored);
    return status;
}
