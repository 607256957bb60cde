/* What the solver should know about the models' LPs: scales, rows that seldom bind, dense rows. */
#pragma once
#include "solver/problem.h"
#include "trusted/lp/instance.h"

/* An item's LP with its advice. */
struct hinted {
    struct instance instance;
    struct problem problem;
    mpz_t less_m[4], minus_one[4], minus_size; /* factors of the dense rows */
    /* Of a split LP: each block's Krawtchouk values, and the unknowns that are not zero. */
    double *block_values[2];
    struct member {
        int column, x, y; /* X[x,y], and the column that stands for it */
    } * members;
    int block_capacity[2], member_count, member_capacity;
};

void hinted_init(struct hinted *hinted);
void hinted_clear(struct hinted *hinted);
/* As instance_build and its relatives. False if memory runs out. */
bool hinted_build(struct hinted *hinted, const struct item *item);
bool hinted_build_root(struct hinted *hinted, const struct item *item, const struct zeros *zeros);
bool hinted_build_split(struct hinted *hinted, const struct item *item, const struct zeros *zeros,
                        enum unknown kind, int weight);
