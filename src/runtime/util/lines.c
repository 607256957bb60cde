#include "runtime/util/lines.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

struct line_scanner {
    struct buffer window;
    size_t start; /* of the current line in the window */
    struct text_line line;
    line_visitor *visit;
    void *context;
};

static int deliver(struct line_scanner *s, size_t end, bool terminated, struct lcdlp_error *error) {
    struct text_line *line = &s->line;
    s->window.data[end] = '\0';
    line->next += (off_t)(end - s->start) + terminated;
    line->text = line->overlong ? "" : s->window.data + s->start;
    line->size = line->overlong ? 0 : end - s->start;
    line->terminated = terminated;
    line->number++;
    int status = s->visit(s->context, line, error);
    line->offset = line->next;
    line->overlong = false;
    s->start = end + 1;
    return status;
}

/* Delivers the lines that end in the last `fresh` bytes, and keeps only what follows them. */
static int deliver_whole_lines(struct line_scanner *s, size_t fresh, struct lcdlp_error *error) {
    char *data = s->window.data, *end = data + s->window.size;
    for (char *at = end - fresh; (at = memchr(at, '\n', (size_t)(end - at))); at++) {
        int status = deliver(s, (size_t)(at - data), true, error);
        if (status)
            return status;
    }
    s->window.size -= s->start;
    if (s->start)
        memmove(data, data + s->start, s->window.size);
    s->start = 0;
    if (s->window.size > MAX_LINE_BYTES) {
        s->line.overlong = true;
        s->line.next += (off_t)s->window.size;
        s->window.size = 0;
    }
    return LCDLP_OK;
}

int lines_scan(const char *path, line_visitor *visit, void *context, struct lcdlp_error *error) {
    enum { CHUNK = 1 << 18 };
    int descriptor = open(path, O_RDONLY | O_CLOEXEC), status = LCDLP_OK;
    if (descriptor < 0)
        return FAIL_ERRNO(error, "read", path);
    struct line_scanner s = {.visit = visit, .context = context};
    for (ssize_t got = 1; got && !status;) {
        char *room = buffer_reserve(&s.window, CHUNK);
        if (!room) {
            status = FAIL_MEMORY(error);
        } else if ((got = read(descriptor, room, CHUNK)) > 0) {
            s.window.size += (size_t)got;
            status = deliver_whole_lines(&s, (size_t)got, error);
        } else if (got < 0 && errno != EINTR) {
            status = FAIL_ERRNO(error, "read", path);
        }
    }
    if (!status && (s.window.size || s.line.overlong))
        status = deliver(&s, s.window.size, false, error);
    buffer_clear(&s.window);
    close(descriptor);
    return status;
}
