#include "cli/commands.h"

int command_verify(const struct arguments *a, struct lcdlp_error *error) {
    long threads = 0;
    int status = option_long(&threads, a, OPTION_JOBS, 1, 4096, error);
    return status ? status : console_verify(a->operands[0], (int)threads, error);
}
