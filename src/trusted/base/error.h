/* Errors are a status of lcdlp.h, returned, and a message, left in the caller's lcdlp_error. */
#pragma once
#include <lcdlp/lcdlp.h>
#include <stdbool.h>
#include <stdint.h>
#include <time.h>

#define PRINTF_LIKE(at) __attribute__((format(printf, at, (at) + 1)))

/* For a function that returns a status. */
#define MUST_CHECK __attribute__((warn_unused_result))

void error_set(struct lcdlp_error *error, const char *format, ...) PRINTF_LIKE(2);
/* Puts "<text>: " before the message. */
void error_prefix(struct lcdlp_error *error, const char *format, ...) PRINTF_LIKE(2);
void error_set_errno(struct lcdlp_error *error, const char *action, const char *path);

/* Each sets the message and evaluates to the status. */
#define FAIL(error, status, ...) (error_set(error, __VA_ARGS__), (status))
#define REFUSE(error, ...) FAIL(error, LCDLP_FAILED, __VA_ARGS__)
#define FAIL_INPUT(error, ...) FAIL(error, LCDLP_BAD_INPUT, __VA_ARGS__)
#define FAIL_MEMORY(error) FAIL(error, LCDLP_FAULT, "out of memory")
#define FAIL_ERRNO(error, action, path) (error_set_errno(error, action, path), LCDLP_FAULT)

/* Passes a status other than LCDLP_OK up to the caller. */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        int tried = (call);                                                                        \
        if (tried)                                                                                 \
            return tried;                                                                          \
    } while (0)

/* Receives findings that do not end the operation, and may ask it to stop. Either function may be
 * NULL, and several threads may call them at once. */
struct listener {
    void (*say)(void *context, const char *message);
    void *context;
    bool (*wants_stop)(void *context);
};
void notify(const struct listener *listener, const char *format, ...) PRINTF_LIKE(2);

/* LCDLP_STOPPED if the listener asks to stop. */
MUST_CHECK int listener_poll(const struct listener *listener, struct lcdlp_error *error);

/* The progress of a long check. `due` starts as 0. */
struct ticker {
    const struct listener *listener;
    time_t due;
};

/* Tells the listener, every few seconds, that so many `things` are done. */
void ticker_tell(struct ticker *ticker, uint64_t done, uint64_t total, const char *things);
/* The same. LCDLP_STOPPED if it asks to stop, which says nothing about what was being checked. */
MUST_CHECK int ticker_tick(struct ticker *ticker, uint64_t done, uint64_t total, const char *things,
                           struct lcdlp_error *error);
