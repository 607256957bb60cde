/* Random small groups of matrices. A code whose columns are whole orbits has the group among its
 * automorphisms, and there are far fewer such codes to look through (Braun, Kohnert and Wassermann,
 * "Optimal linear codes from matrix groups").
 *
 * The first generator A has a scalar m-th power. The second, if any, has B A = A^j B. */
#pragma once
#include "work/search/searcher.h"
#include "work/search/vector.h"

struct group {
    int q, dimension, count;
    int order; /* at most */
    struct map generators[2];
    vector parity_places; /* places whose sum A keeps, or 0 */
};

/* For codes of about n places. False if this try found no group of at least that order. */
bool group_choose(struct group *group, struct searcher *w, int dimension, int n, int least_order);
/* Lists the orbit of a random point, and returns its size; or 0 if that is above `most`. With
 * `fixed`, it looks for a point that one generator fixes, whose orbit is shorter. */
int group_random_orbit(vector *points, const struct group *group, struct searcher *w, int most,
                       bool fixed);
/* Its action on linear forms. */
struct group group_transposed(const struct group *group);

/* A matrix whose columns are orbits. */
struct orbit_matrix {
    const struct group *group;
    const vector *columns;
    int n;
    bool checks; /* it is the parity-check matrix */
};

/* For a searcher's origin. */
void orbit_matrix_describe(struct buffer *out, const void *matrix);
