/* A way to find codes. To add one, write a file in constructions/ that defines such a struct, and
 * list it in construction.c and in meson.build. */
#pragma once
#include "work/search/searcher.h"

struct construction {
    const char *name; /* recorded with its codes */
    int share;        /* of the effort, from 1 to about 8, until its own record says otherwise */
    /* Whether it is worth trying for the cell. NULL for every cell. */
    bool (*suits)(struct cell cell);
    /* Offers codes for the cell, or for cells that it can be derived from. It is called again and
     * again, and should return soon once the searcher is no longer open. */
    void (*attempt)(struct searcher *w, struct cell cell);
};

enum { CONSTRUCTIONS = 8 };
extern const struct construction *const constructions[CONSTRUCTIONS];

extern const struct construction derivation, long_cycles, quasi_twisted, column_search,
    check_search, column_orbits, check_orbits, group_codes;
