/* A long LP needs many words only because its rows are nearly dependent. The lines of a tableau say
 * the same as the rows, and are far better conditioned. So the simplex method first works on a
 * coarse copy of the lines, in plain doubles, and the tableau then repeats only the net exchange.
 */
#pragma once
#include "solver/simplex.h"

/* An LP whose columns are the positions of a tableau, and whose rows are its lines. All zero is an
 * empty one. */
struct coarse {
    struct problem problem;
    struct pool pool;
    struct tableau tableau, *original;
};

/* As simplex_run, which also has the last word. `doubles` is an arithmetic of one word. */
enum simplex_end coarse_run(struct simplex *s, struct coarse *coarse, struct arith doubles);
void coarse_clear(struct coarse *coarse);
