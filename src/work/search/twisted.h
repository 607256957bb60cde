/* Random codes that a monomial map of order m preserves: cyclic, constacyclic, quasi-cyclic and
 * quasi-twisted codes, with any number of generators, and with short cycles and fixed places. */
#pragma once
#include "work/search/polynomial.h"
#include "work/search/searcher.h"

enum { MOST_GENERATORS = 8 };

// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the order is for the reader.
struct family {
    int q, n, m, constant; /* the map T has T^m = constant */
    /* The places at which the cycles of each length end. */
    int lengths[4], length_count;
    bitset ends[4];
    struct polynomial factors[MOST_FACTORS]; /* of x^m - constant */
    int factor_count;
    /* Generator i is g(T) v for a random v, and spans a module of dimension `dimension`. */
    struct twisted_row {
        struct polynomial g;
        int dimension;
        struct packed_word drawn; /* the last g(T) v */
    } generators[MOST_GENERATORS];
    int count;
    /* The caller may set these once the map is chosen. With both, the all-one word is added to the
     * module, so the code has one dimension less. */
    bool even;    /* draw only binary codes whose weights are even */
    bool by_dual; /* the module is the code's dual */
};

/* Each of these three returns false if its try found nothing. This chooses a map of order m. */
bool family_choose_map(struct family *family, struct searcher *w, int n, int m);
/* A type of module of dimension k, for the map. */
bool family_choose_module(struct family *family, struct searcher *w, int k);
/* Both, with a random order of at least `least`. */
bool family_choose(struct family *family, struct searcher *w, int n, int k, int least);
/* A random member. Its dimension may not be the one that was meant. It sets the searcher's origin.
 */
void family_draw(struct packed *code, struct family *family, struct searcher *w);
