#include "cli/commands.h"
#include "report/html.h"
#include "store/confirm.h"

#include <libgen.h>
#include <stdlib.h>
#include <string.h>

int command_report(const struct arguments *a, struct lcdlp_error *error) {
    const char *folder = a->operands[0], *out = a->value[OPTION_OUT];
    struct path file = out ? path_join("", out) : path_join(folder, "report.html"), full;
    struct selection selection = {0};
    struct published comparison = {0};
    struct confirmed stored = {0};
    struct buffer text = {0};
    int status;
    if (!(status = option_selection(&selection, a, error)) &&
        !(status = confirmed_read(&stored, folder, &console, error)) &&
        !(status = option_comparison(&comparison, a, error))) {
        const char *title = a->value[OPTION_TITLE];
        if (!title)
            title = realpath(folder, full.text) ? basename(full.text) : folder;
        html_report(&text, title, &stored.bounds, &selection, &comparison);
        status = console_emit(&text, file.text, error);
    }
    if (!status && strcmp(file.text, "-") != 0) {
        buffer_printf(&text, "report: %s\n", file.text);
        status = console_emit(&text, NULL, error);
    }
    if (!status && !(status = confirmed_status(&stored, error)))
        status = comparison_check(&comparison, &stored.bounds, error);
    published_clear(&comparison);
    confirmed_clear(&stored);
    return status;
}
