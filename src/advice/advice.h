/* What the solver should know about the models' LPs: scales, rows that seldom bind, dense rows. */
#pragma once
#include "solve/problem.h"
#include "trusted/model/instance.h"

/* An item's LP with its advice. */
struct advised {
    struct instance instance;
    struct problem problem;
    mpz_t less_m[4], minus_one[4], minus_size; /* factors of the dense rows */
};

void advised_init(struct advised *advised);
void advised_clear(struct advised *advised);
/* False if memory runs out. */
bool advised_build(struct advised *advised, const struct item *item);
