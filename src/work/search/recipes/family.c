#include "work/search/recipes/family.h"

extern const struct family belov_family, goppa_family, bch_family, special_goppa_family,
    concatenation_family, juxtaposition_family, cyclic_family, twisted_family, block_choice_family;

const struct family *const families[] = {&goppa_family,         &belov_family,
                                         &bch_family,           &concatenation_family,
                                         &special_goppa_family, &juxtaposition_family,
                                         &cyclic_family,        &twisted_family,
                                         &block_choice_family,  NULL};
