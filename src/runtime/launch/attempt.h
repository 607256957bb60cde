/* The record from which a batch script, or -j, learns how a run went: lines appended to the file
 * that LCDLP_ATTEMPT names. A launcher's own status does not tell. */
#pragma once
#include "runtime/util/file.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* "started", "stored" or "ended STATUS". It allocates nothing. */
static inline void attempt_note(const char *text) {
    const char *path = getenv("LCDLP_ATTEMPT");
    int descriptor = path ? open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666) : -1;
    char line[32];
    if (descriptor < 0)
        return;
    file_write_all(descriptor, line, (size_t)snprintf(line, sizeof line, "%s\n", text));
    close(descriptor);
}

static inline void attempt_note_end(int status) {
    char text[24];
    snprintf(text, sizeof text, "ended %d", status);
    attempt_note(text);
}
