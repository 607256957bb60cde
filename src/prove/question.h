/* A request for the best bound that arguments can give one cell, with the premises on offer. */
#pragma once
#include "trusted/check/argument.h"

#include <stdint.h>

struct question {
    struct cell cell;
    int model;
    bool conditional;
    int upper; /* the bound that is proved already */
    /* Of a linear model: bounds that may be assumed, or 0, at this length and at the next. */
    int assumed[2];
    char sources[2][128];
    long effort;
    /* The bounds of the linear table that the rules can cite. There are question_size of them. */
    int16_t table[3 * MAX_LENGTH + 8];
};

/* Where question->table has the bound on linear [n,k] codes, or -1. It has dimension k - 1 at each
 * length, and the cells that Y1 reaches from the question's length and from the next. */
static inline int question_index(const struct question *question, int n, int k) {
    struct cell cell = question->cell;
    int diagonal = (n - k) - (cell.n - cell.k - 1);
    if (k < 1 || k > cell.k || n < 0 || n > cell.n)
        return -1;
    if (k == cell.k - 1)
        return n;
    return diagonal == 0 || diagonal == 1 ? cell.n + diagonal * cell.k + k : -1;
}

static inline int question_size(const struct question *question) {
    return question->cell.n + 2 * question->cell.k + 1;
}

static inline int16_t *question_entry(struct question *question, int n, int k) {
    int index = question_index(question, n, k);
    assert(index >= 0);
    return &question->table[index];
}

/* Whether the premise is a fact of the table. */
static inline bool question_grants(const struct question *question, struct premise premise) {
    int index = question_index(question, premise.n, premise.k);
    return index >= 0 && premise.d > question->table[index];
}
