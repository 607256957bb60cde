/* Points near the tableau's vertex, in t->point. The tableau alone misses them by the basis's
 * condition, so they are refined against the LP's own rows. */
#pragma once

#include "solver/tableau.h"

/* Sets the point at which each nonbasic variable is `step` times its lift. False if memory runs
 * out. */
bool point_move(struct tableau *t, double step);

/* The value of any variable there, or 0 if memory runs out. */
double point_value(struct tableau *t, int variable);
