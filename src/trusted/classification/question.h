/* What a classification enumerates, and its reachable states (docs/classification.md). */
#pragma once
#include "trusted/check/claim.h"
#include "trusted/codes/linear_code.h"

enum { MOST_CHANGED_DIMENSION = 16 };

struct question {
    int q, n, k, d; /* the codes to be enumerated have length <= n, and distance >= d */
    bool lcd;       /* the claim is about LCD codes */
    bool even;      /* only even codes are enumerated */
    bool punctured; /* and the claim's code is one of them less a place */
    bool hinted;    /* the certificate may have hints */
    int hull;       /* the largest that an enumerated code may have */
    /* By state: 0 if no chain passes through it. Otherwise its peak: the least dual distance at
     * which such a chain ends, or takes its next step with t > 1. */
    unsigned char *peaks;
};

/* LCDLP_FAILED if the route does not apply to the claim. Call question_clear whatever the status.
 */
MUST_CHECK int question_init(struct question *question, const struct claim *claim, bool even,
                             struct lcdlp_error *error);
void question_clear(struct question *question);

/* Whether a chain may add t places to an [n,k] code of dual distance w, which matters if t <= 2. */
bool question_allows(const struct question *question, int n, int k, int w, int t);

/* Whether a code of the last level is, or on the even route gives, a code that the claim denies. */
bool question_is_met(const struct question *question, const struct linear_code *code);
