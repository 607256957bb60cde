/* A costly code whose rows are divided among the workers, on the master. Their replies are joined
 * into the one that a single worker would have sent. */
#pragma once
#include "work/classify/messages.h"

struct shared_code {
    size_t index; /* in its level */
    enum row_method method;
    unsigned count, sent, received;
    struct buffer *replies;
};

/* There are at least so many shares, up to a limit. False if memory runs out. */
bool shared_code_init(struct shared_code *code, size_t index, enum row_method method,
                      double shares);
void shared_code_clear(struct shared_code *code);

/* Once all shares are in: appends the reply for the whole code, which has this alphabet and length.
 * If only some shares have no clique, it appends nothing, and all are to be sent again without rule
 * 4. */
MUST_CHECK int shared_code_join(struct buffer *whole, struct shared_code *code, int q, int n,
                                struct lcdlp_error *error);
