/* What is known of an LP's unknowns beside its rows: which are zero, and which are equal. An LP has
 * these exclusions built in. A proof has to state them, so it keeps only those that it needs. */
#pragma once
#include "report/theorem/notation.h"
#include "trusted/lp/instance.h"

/* The index of `odd` and `symmetric` is a union of blocks, as a bit mask. An LP that is not split
 * has one block, and uses BOTH_BLOCKS alone. */
enum { FIRST_BLOCK = 1, SECOND_BLOCK = 2, BOTH_BLOCKS = 3 };

struct unknowns {
    const struct instance *in;
    bool is_split;
    bool symmetric[4];          /* S holds that union, and adding it permutes S */
    bool odd[4];                /* S is orthogonal to it, so no word has an odd weight there */
    bool lacks[MAX_LENGTH + 1]; /* S has no word of the weight */
};

/* Starts with every fact that the LP has. */
void unknowns_init(struct unknowns *u, const struct instance *in);
/* Adds each of the values, one for each column, to that of the unknown which stands for it. Those
 * that stand for nothing, or are known to be zero, end as 0. */
void unknowns_collect(const struct unknowns *u, mpz_t *values);
/* Whether that sum has a negative constant, and can never be larger. `scratch` is overwritten. */
bool unknowns_contradict(const struct unknowns *u, mpz_t *sum, mpz_t *scratch);
/* Drops exclusions for as long as the sum remains a contradiction. */
void unknowns_prune(struct unknowns *u, mpz_t *sum, mpz_t *scratch);
/* States the exclusions with their reasons, except that C has no word below the distance. */
void unknowns_put(struct prose *out, terms *used, const struct unknowns *u);
