/* `unit` lists the tests, and `unit NAME` runs one. */
#include "unit.h"

#include <stdarg.h>
#include <unistd.h>

static char input[4096];
static uint64_t seed = 20260913;

void given(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(input, sizeof input, format, arguments);
    va_end(arguments);
}

void check_failed(const char *file, int line, const char *condition) {
    fprintf(stderr, "%s:%d: failed: %s\ngiven: %s\n", file, line, condition, input);
    _exit(1);
}

int random_below(int limit) {
    seed = seed * UINT64_C(6364136223846793005) + 1;
    return (int)((seed >> 33) % (uint64_t)limit);
}

int main(int argc, char **argv) {
    const struct test *lists[] = {model_tests,    code_tests,     number_tests,  solver_tests,
                                  argument_tests, checker_tests,  lp_plan_tests, distance_tests,
                                  search_tests,   classify_tests, reader_tests,  fuzz_tests};
    for (int i = 0; i < COUNT_OF(lists); i++)
        for (const struct test *test = lists[i]; test->name; test++) {
            if (argc < 2) {
                puts(test->name);
            } else if (strcmp(argv[1], test->name) == 0) {
                test->run();
                return 0;
            }
        }
    return argc < 2 ? 0 : 2;
}
