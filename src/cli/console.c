#include "cli/console.h"

#include "runtime/util/file.h"

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static void say(void *context, const char *message) {
    (void)context;
    fprintf(stderr, "lcdlp: %s\n", message);
}

const struct listener console = {.say = say};

/* A device, a pipe or a link is written through, not replaced. */
static int write_through(const struct buffer *text, const char *path, struct lcdlp_error *error) {
    int descriptor = path ? open(path, O_WRONLY | O_CREAT | O_TRUNC, 0666) : STDOUT_FILENO;
    int status = LCDLP_OK;
    if (descriptor < 0 || !file_write_all(descriptor, text->data, text->size))
        status = FAIL_ERRNO(error, "write", path ? path : "to standard output");
    if (path && descriptor >= 0)
        close(descriptor);
    return status;
}

int console_emit(struct buffer *text, const char *path, struct lcdlp_error *error) {
    struct stat info;
    int status;
    if (text->failed)
        status = FAIL_MEMORY(error);
    else if (!path || strcmp(path, "-") == 0)
        status = write_through(text, NULL, error);
    else if (lstat(path, &info) == 0 && !S_ISREG(info.st_mode))
        status = write_through(text, path, error);
    else
        status = file_replace(path, text, error);
    buffer_clear(text);
    return status;
}

int console_finish(int status, struct buffer *text, const char *path, struct lcdlp_error *error) {
    if (!status)
        return console_emit(text, path, error);
    buffer_clear(text);
    return status;
}

int console_conclude(int status, const struct lcdlp_error *error) {
    if (status && error->message[0])
        say(NULL, error->message);
    return status;
}
