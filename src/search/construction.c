#include "search/construction.h"

const struct construction *const constructions[CONSTRUCTIONS] = {
    &derivation,   &long_cycles,   &quasi_twisted, &construction_x, &column_search,
    &check_search, &repair_search, &column_orbits, &check_orbits,   &group_codes};
