#include "work/classify/estimate.h"

#include "runtime/util/clock.h"
#include "runtime/util/random.h"

#include <math.h>

#define WITH_CHECK 2.5 /* times the search alone */
enum { ENOUGH_CHILDREN = 1 << 17 };

/* Extends codes in a scattered order until the time is up, and returns their number. */
static size_t sample(enum extension *outcome, struct extender *e, const struct level *level,
                     double until) {
    uint64_t seed = level->count;
    size_t done = 0, at = rng_next(&seed) % level->count;
    do {
        at = (at + UINT64_C(2654435761)) % level->count; /* a prime */
        *outcome = extender_run(e, level, at);
    } while (++done < level->count && !*outcome && clock_processor() < until &&
             e->children->count < ENOUGH_CHILDREN);
    return done;
}

enum extension estimate_cost(struct estimate *out, struct extender *e, double budget,
                             double ceiling) {
    struct cell cell = e->states.cell;
    struct level level = level_new(cell.q, 0, cell.n);
    enum extension outcome =
        level_add(&level, &(struct linear_code){0}) ? EXTENSION_DONE : EXTENSION_NO_MEMORY;
    double weight = 1, end = clock_processor() + budget; /* how many codes each one stands for */
    *out = (struct estimate){.seconds = 1e-3};
    e->maps = NULL;
    e->one_parent = true;
    e->deadline = end + budget;
    while (!outcome && level.count && level.k < cell.k && out->seconds < ceiling) {
        struct level children = level_new(cell.q, level.k + 1, cell.n);
        double start = clock_processor(), codes = weight * (double)level.count;
        unsigned before = e->taken;
        e->children = &children;
        weight = codes / (double)sample(&outcome, e, &level,
                                        start + (end - start) / min_int(4, cell.k - level.k));
        double maps = weight * (e->taken - before);
        level_merge(&children);
        out->seconds += WITH_CHECK * weight * (clock_processor() - start);
        out->disk +=
            5 * codes + maps * (2.0 * cell.n * min_int(2, cell.q - 1) + (double)children.key_size);
        out->memory = fmax(out->memory, (codes + 4 * weight * (double)children.count) *
                                            (double)children.key_size);
        level_clear(&level);
        level = children;
    }
    out->complete = !outcome && out->seconds < ceiling;
    out->seconds =
        outcome == EXTENSION_TOO_LARGE ? HOPELESS_SECONDS : fmin(out->seconds, HOPELESS_SECONDS);
    e->children = NULL;
    level_clear(&level);
    return outcome;
}
