#include "trusted/check/verify.h"

#include "cli/commands.h"
#include "table/folder/results.h"

static int repair(const char *folder, int threads, struct lcdlp_error *error) {
    struct results results;
    TRY(results_require(folder, error));
    int status = LCDLP_OK;
    if (!(status = results_open_with(&results, folder, (struct load_options){.threads = threads},
                                     &console, error)))
        status = results_withdraw_unproved(&results, error);
    if (!status && results.unproved.count)
        notify(&console, "%d bounds have lost their proof; run their sweep again",
               results.unproved.count);
    results_close(&results);
    return status;
}

int command_verify(const struct arguments *a, struct lcdlp_error *error) {
    const char *folder = a->operands[0];
    struct verify_totals totals;
    struct buffer text = {0};
    long threads = available_cores();
    int status = option_long(&threads, a, OPTION_JOBS, 1, 4096, error);
    if (!status && (a->value[OPTION_SHIPPED] ? folder || a->value[OPTION_REPAIR] : !folder))
        return FAIL_INPUT(error, "usage: lcdlp verify DIR [--repair], or lcdlp verify --shipped");
    if (!status && a->value[OPTION_SHIPPED])
        return verify_shipped(a, (int)threads, error);
    if (a->value[OPTION_Q] || a->value[OPTION_N] || a->value[OPTION_K])
        return FAIL_INPUT(error, "--q, --n and --k go with --shipped: a folder is checked whole");
    if (status || (a->value[OPTION_REPAIR] && (status = repair(folder, (int)threads, error))))
        return status;
    if ((status = verify_folder(&totals, folder, (int)threads, &console, error)) > LCDLP_FAILED)
        return status;
    error->message[0] = '\0'; /* said already */
    buffer_printf(&text, "%s\n", verify_verdict(&totals).text);
    int written = console_emit(&text, NULL, error);
    return written ? written : status;
}
