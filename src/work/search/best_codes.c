#include "work/search/best_codes.h"

#include <stdlib.h>
#include <string.h>

static int threshold_on(const struct best_codes *best, enum code_type type, int n, int k,
                        int hull) {
    const struct found_code *old = best_codes_get(best, type, n, k);
    if (type == TYPE_LCD && hull)
        return n + 1;
    return !old ? 1 : old->d + (hull >= old->hull);
}

int best_codes_threshold(const struct best_codes *best, int n, int k, int hull) {
    return min_int(threshold_on(best, TYPE_LCD, n, k, hull),
                   threshold_on(best, TYPE_LINEAR, n, k, hull));
}

unsigned best_codes_add(struct best_codes *best, const struct found_code *found) {
    int n = found->code.n, k = found->code.k;
    unsigned kept = 0;
    for (enum code_type type = 0; type < CODE_TYPES; type++) {
        struct found_code **slot = &best->best[type][n][k];
        /* A cell's codes all have one size, so a pointer to one stays good. */
        if (found->d >= threshold_on(best, type, n, k, found->hull) &&
            (*slot || (*slot = malloc(found_size(found))))) {
            memcpy(*slot, found, found_size(found));
            kept |= 1U << type;
        }
    }
    return kept;
}

void best_codes_clear(struct best_codes *best) {
    for (int type = 0; type < CODE_TYPES; type++)
        for (int n = 0; n <= CODE_MAX_LENGTH; n++)
            for (int k = 0; k < n; k++) {
                free(best->best[type][n][k]);
                best->best[type][n][k] = NULL;
            }
}

void found_read(struct found_code *found, const char **at) {
    memcpy(found, *at, offsetof(struct found_code, code.rows));
    memcpy(found, *at, found_size(found));
    *at += found_size(found);
}
