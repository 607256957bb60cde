#include "work/search/construction.h"

const struct construction *const constructions[CONSTRUCTIONS] = {
    &derivation,   &long_cycles,   &quasi_twisted, &column_search,
    &check_search, &column_orbits, &check_orbits,  &group_codes};
