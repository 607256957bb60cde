/* How hard a code is to find by chance. */
#pragma once
#include "trusted/lp/model.h"

/* The words below weight d that a random code has on average, up to multiples. It has none with a
 * probability of about exp(-words), or exp(-words / m) if it has m automorphisms. */
static inline double odds_light_words(struct cell cell, int d, bool even) {
    double sum = 0, shell = 1;
    for (int weight = 1; weight < d; weight++) {
        shell *= (cell.q - 1.0) * (cell.n - weight + 1) / weight;
        sum += even ? 2 * shell * (weight % 2 == 0) : shell;
    }
    for (int check = cell.k; check < cell.n; check++)
        sum /= cell.q;
    return sum / (cell.q - 1);
}

/* The same for the likeliest source of an LCD code. An even one has an even dimension. */
static inline double odds_for_lcd(struct cell cell, int d) {
    if (cell.q == 2)
        cell.n += d % 2 ? 1 : -(cell.k % 2);
    return odds_light_words(cell, d + (cell.q == 2 && d % 2), cell.q == 2);
}
