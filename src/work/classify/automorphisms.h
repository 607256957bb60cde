/* Some automorphisms of a parent, for rules 7 and 8 of docs/classification.md. */
#pragma once
#include "work/classify/canonical.h"
#include "work/classify/echelon.h"

enum { MOST_AUTOMORPHISMS = 255 };

/* With a count of 0 the rules do not apply. Otherwise the identity is among them. */
struct automorphisms {
    int count;
    struct automorphism {
        struct monomial map;
        unsigned char images[CODE_MAX_LENGTH]; /* the new place of each old one */
        bitset keeps; /* bit c - 1: it keeps the set of the places before c */
    } of[MOST_AUTOMORPHISMS];
};

/* False if memory runs out. The result depends on the parent alone. */
bool automorphisms_find(struct automorphisms *found, const struct echelon *parent, bool portable);

struct packed_word automorphism_apply(const struct automorphism *a, int q, struct packed_word x);

/* False if one of them, with a factor and a word, takes x to an earlier row on the places before
 * `end`, which is a pivot or the length. */
bool automorphisms_keep(const struct automorphisms *all, const struct echelon *parent,
                        struct packed_word x, int end);
