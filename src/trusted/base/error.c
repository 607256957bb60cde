#include "trusted/base/error.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Messages quote users' input, which must not break the line or steer a terminal. */
static void format_line(struct lcdlp_error *out, const char *format, va_list arguments) {
    vsnprintf(out->message, sizeof out->message, format, arguments);
    for (char *c = out->message; *c; c++)
        if ((unsigned char)*c < ' ' || *c == 0x7f)
            *c = '?';
}

void error_set(struct lcdlp_error *error, const char *format, ...) {
    if (!error)
        return;
    va_list arguments;
    va_start(arguments, format);
    format_line(error, format, arguments);
    va_end(arguments);
}

void error_prefix(struct lcdlp_error *error, const char *format, ...) {
    if (!error)
        return;
    struct lcdlp_error head, tail = *error;
    va_list arguments;
    va_start(arguments, format);
    format_line(&head, format, arguments);
    va_end(arguments);
    error_set(error, "%s: %s", head.message, tail.message);
}

void error_set_errno(struct lcdlp_error *error, const char *action, const char *path) {
    error_set(error, "cannot %s %s: %s", action, path, strerror(errno));
}

void notify(const struct listener *listener, const char *format, ...) {
    if (!listener || !listener->say)
        return;
    struct lcdlp_error line;
    va_list arguments;
    va_start(arguments, format);
    format_line(&line, format, arguments);
    va_end(arguments);
    listener->say(listener->context, line.message);
}

int listener_poll(const struct listener *listener, struct lcdlp_error *error) {
    if (listener && listener->wants_stop && listener->wants_stop(listener->context))
        return FAIL(error, LCDLP_STOPPED, "stopped during a check; run the same command again");
    return LCDLP_OK;
}

void ticker_tell(struct ticker *t, uint64_t done, uint64_t total, const char *things) {
    enum { SECONDS = 5 };
    time_t now = time(NULL);
    if (t->due && now >= t->due)
        notify(t->listener, "checking: %" PRIu64 " of %" PRIu64 " %s", done, total, things);
    if (now >= t->due)
        t->due = now + SECONDS;
}

int ticker_tick(struct ticker *t, uint64_t done, uint64_t total, const char *things,
                struct lcdlp_error *error) {
    ticker_tell(t, done, total, things);
    return listener_poll(t->listener, error);
}
