/* From a good linear code to an LCD code in a cell nearby, by a few moves that remove its hull. */
#pragma once
#include "work/search/moves.h"

struct route {
    int counts[MOVES], length;
};

/* The shortest from an [n, k] code, whose dimension must be at least the cell's. */
struct route route_between(int n, int k, struct cell cell);
/* Makes the moves in a random order, and offers the result. */
void route_follow(struct searcher *w, const struct packed *from, struct route route);

/* A linear code to look for. */
struct source {
    int n, k, d;
};

/* A random one from which the cell would get a better code, if its hull is small enough. Those
 * that are known to exist come most often. */
struct source route_choose_source(struct searcher *w, struct cell cell);
/* Offers a code, and a few that it leads to in the cell. True if the cell has
 * gained. One linear code is kept in each cell, but another as good may lead further. */
bool route_offer(struct searcher *w, const struct packed *code, struct cell cell);
