/* lcdlp-verify: the checker alone, for a referee. It needs only GMP and jansson. */
#include "trusted/check/verify.h"
#include <unistd.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "usage: lcdlp-verify DIR [-j N]\n\n"
    "Check the certificates of a results folder, and that they prove every bound marked\n"
    "certified, on N threads (default: all cores).\n"
    "Exit status: 0 verified; 1 a check failed; 2 bad usage or input; 3 an I/O fault.\n\n"
    "Example:\n  lcdlp-verify results/paper\n";

static void say(void *context, const char *message) {
    (void)context;
    fprintf(stderr, "lcdlp: %s\n", message);
}

/* GMP would abort, and jansson would take the shortage for a fault of the file. */
static void *resize(void *block, size_t old_size, size_t size) {
    (void)old_size;
    if ((block = realloc(block, size + 1)))
        return block;
    say(NULL, "out of memory");
    _exit(LCDLP_FAULT);
}

static void *allocate(size_t size) {
    return resize(NULL, 0, size);
}

static int verify(const char *folder, int threads) {
    struct verify_totals totals;
    struct lcdlp_error error;
    mp_set_memory_functions(allocate, resize, NULL);
    json_set_alloc_funcs(allocate, free);
    int status = verify_folder(&totals, folder, threads, &(struct listener){.say = say}, &error);
    if (status > LCDLP_FAILED)
        say(NULL, error.message);
    else if (puts(verify_verdict(&totals).text) < 0 || fflush(stdout))
        return LCDLP_FAULT;
    return status;
}

int main(int argc, char **argv) {
    const char *folder = NULL;
    long threads = 0;
    bool valid = true;
    for (int i = 1; valid && i < argc; i++) {
        char *word = argv[i], *end;
        if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0)
            return fputs(usage, stdout) < 0 ? LCDLP_FAULT : LCDLP_OK;
        if (strcmp(word, "--version") == 0) {
            printf("lcdlp-verify %s\nGMP %s\njansson %s\n", LCDLP_VERSION, gmp_version,
                   jansson_version_str());
            return LCDLP_OK;
        }
        if (strncmp(word, "-j", 2) == 0 && (word[2] || i + 1 < argc)) {
            threads = strtol(word[2] ? word + 2 : argv[++i], &end, 10);
            valid = !*end && threads >= 1 && threads <= 4096;
        } else {
            valid = !folder && word[0] != '-';
            folder = word;
        }
    }
    if (valid && folder)
        return verify(folder, (int)threads);
    say(NULL, "usage: lcdlp-verify DIR [-j N]");
    return LCDLP_BAD_INPUT;
}
