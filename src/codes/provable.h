/* The best recipe for a user's code: by the BCH bound, or by enumerating it or its dual. */
#pragma once

#include "codes/compose.h"

/* The words that the checker may need for a user's code. */
#define USER_PROOF_WORDS 0x1p33

struct provable {
    json_t *recipe; /* the caller's to release */
    int d;
    bool by_zeros; /* the BCH bound gives it */
};

/* `least` is a distance that the code is known to have, and `most` one that it does not exceed. If
 * the listener asks to stop, the result is only weaker. */
struct provable provable_distance(const struct generator *code, int least, int most,
                                  const struct listener *listener);
