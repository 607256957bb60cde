/* lcdlp-verify: the checker alone, for a referee. It needs only GMP and jansson. */
#include "base/text.h"
#include "cli/console.h"

#include <jansson.h>
#include <string.h>

static const char usage[] =
    "usage: lcdlp-verify DIR [-j N]\n\n"
    "Check the certificates of a results folder, and that they prove every bound marked\n"
    "certified, on N threads (default: all cores).\n"
    "Exit status: 0 verified; 1 a check failed; 2 bad usage or input; 3 an I/O fault.\n\n"
    "Example:\n  lcdlp-verify results/paper\n";

static int run(char **argv, struct lcdlp_error *error) {
    struct buffer text = {0};
    const char *folder = NULL;
    long threads = 0;
    bool valid = true;
    for (char **word = argv + 1; valid && !text.size && *word; word++) {
        if (strcmp(*word, "--help") == 0 || strcmp(*word, "-h") == 0)
            buffer_puts(&text, usage);
        else if (strcmp(*word, "--version") == 0)
            buffer_printf(&text, "lcdlp-verify %s\nGMP %s\njansson %s\n", LCDLP_VERSION,
                          gmp_version, jansson_version_str());
        else if (strncmp(*word, "-j", 2) == 0 && ((*word)[2] || word[1]))
            valid = text_to_long(&threads, (*word)[2] ? *word + 2 : *++word, 1, 4096);
        else if ((valid = !folder && **word != '-'))
            folder = *word;
    }
    if (text.size)
        return console_emit(&text, NULL, error);
    if (!valid || !folder)
        return FAIL_INPUT(error, "usage: lcdlp-verify DIR [-j N]");
    return console_verify(folder, (int)threads, error);
}

int main(int argc, char **argv) {
    struct lcdlp_error error = {""};
    (void)argc;
    return console_conclude(run(argv, &error), &error);
}
