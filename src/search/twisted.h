/* Random codes that a monomial map of order m preserves: cyclic, constacyclic, quasi-cyclic and
 * quasi-twisted codes, with any number of generators, and with short cycles and fixed places. */
#pragma once
#include "search/workshop.h"

struct polynomial {
    int degree;
    unsigned char at[2 * CODE_MAX_LENGTH + 1];
};

enum { MOST_GENERATORS = 8, MOST_FACTORS = CODE_MAX_LENGTH };

struct family {
    int n, m, constant; /* the map T has T^m = constant */
    /* The places at which the cycles of each length end. */
    int lengths[4], length_count;
    bitset ends[4];
    struct polynomial factors[MOST_FACTORS]; /* of x^m - constant */
    int factor_count;
    /* Generator i is g(T) v for a random v, and spans a module of dimension `dimension`. */
    struct generator {
        struct polynomial g;
        int dimension;
    } generators[MOST_GENERATORS];
    int count;
};

/* Each of these three returns false if its try found nothing. This chooses a map of order m. */
bool family_choose_map(struct family *family, struct workshop *w, int n, int m);
/* A type of module of dimension k, for the map. */
bool family_choose_module(struct family *family, struct workshop *w, int k);
/* Both, with a random order. */
bool family_choose(struct family *family, struct workshop *w, int n, int k);
/* A random member. Its dimension may be too low. */
void family_draw(struct packed *code, const struct family *family, struct workshop *w);
/* The image of a member under one or two random factors of x^m - constant, taken at T. False unless
 * that is a proper subcode. */
bool family_subcode(struct packed *subcode, const struct packed *code, const struct family *family,
                    struct workshop *w);
