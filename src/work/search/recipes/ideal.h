/* A random constacyclic code, whose words are the blocks of a one-generator quasi-twisted code. */
#pragma once

#include "work/search/polynomial.h"
#include "work/search/recipes/builder.h"

enum { MOST_IDEAL_DIMENSION = 64 };

struct ideal {
    int q, m, constant, k;
    int hull; /* that every quasi-twisted code with such blocks has */
    bool even;
    struct polynomial check, small_factor;     /* the latter is the least one of the former */
    struct vector basis[MOST_IDEAL_DIMENSION]; /* the generator polynomial and its shifts */
};

/* Its dimension is at most k, and not much less. False if the draw gives none. */
bool ideal_draw(struct ideal *ideal, struct builder *builder, int m, int k);

struct vector ideal_random_word(const struct ideal *ideal, struct builder *builder);

/* The blocks side by side. */
struct vector ideal_join(const struct ideal *ideal, const struct vector *blocks, int count);

/* A row of n places, in blocks, and its next shifts. */
void ideal_shifts(struct vector *shifts, const struct ideal *ideal, const struct vector *row, int n,
                  int count);

/* "quasi-cyclic", or the like. */
const char *ideal_family(const struct ideal *ideal, int blocks);
