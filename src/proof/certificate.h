/* A proof that one LP is feasible or infeasible. */
#pragma once
#include "model/lp.h"

enum certificate_kind { CERTIFICATE_WITNESS, CERTIFICATE_FARKAS };

/* A witness holds a numerator for each column, and their common denominator at index 0.
 * A Farkas certificate holds a multiplier for each row. All zero is an empty certificate. */
struct certificate {
    enum certificate_kind kind;
    mpz_t *values;
    int count, capacity;
};

/* Sizes the certificate for the LP and zeroes it. False if memory runs out. */
bool certificate_reset(struct certificate *certificate, enum certificate_kind kind,
                       const struct lp *lp);
void certificate_clear(struct certificate *certificate);
/* Reads digits with an optional minus, and nothing else. False for NULL too. */
bool decimal_read(mpz_ptr value, const char *text);
/* Divides out the values' common factor. */
void certificate_reduce(struct certificate *certificate);
