/* The orbits of a group on the points of its projective space. */
#pragma once
#include "work/search/group.h"

struct orbit {
    const vector *points;
    int size;
};

struct orbits {
    vector *points;
    struct orbit *of; /* the shortest first */
    int count;
};

/* False if memory runs out, or there are more than `most`. Clear it in either case. */
bool orbits_find(struct orbits *orbits, const struct group *group, int most, struct searcher *w);
void orbits_clear(struct orbits *orbits);
/* Of a list sorted by size, how many have at most this size. */
int orbits_up_to(const struct orbit *list, int count, int size);
/* A random one of such a list. There are few short orbits, so they get more than their share. */
int orbits_pick(const struct orbit *list, int count, struct searcher *w);
