/* A classification as the search poses it, and the states that it may pass through. The checker
 * works the states out again, from the premises. */
#pragma once
#include "codes/packed.h"
#include "table/cells/ledger.h"

enum { MOST_PREMISES = 400 };

/* The pruning rules of docs/classification.md that a listing may do without, for tests. */
enum pruning {
    RULE_STATES = 1,
    RULE_HULL = 2,
    RULE_CLIQUES = 4,
    RULE_ODD_ROW = 8,
    RULE_CHOICE = 16,
    RULE_RESIDUAL = 32,
    RULE_SYMMETRY = 64
};

struct classification {
    struct item item;
    bool even;    /* the route */
    bool listing; /* the last level is wanted, and no proof */
    unsigned unused_rules;
    int premise_count;
    struct premise premises[MOST_PREMISES];
};

/* All zero is an empty table. */
struct states {
    struct cell cell; /* of the last level, on the route */
    int d, hull;
    struct state_sets {
        bitset repeated, projective; /* bit m - 1, and bit w - 2 */
        bitset peaks; /* the projective states that can end a run of steps with t = 1 */
        int least_w;  /* that a parent needs for a step to the state m = 2 */
    } * of;           /* by dimension and redundancy */
};

/* False if memory runs out, here and below. */
bool states_fill(struct states *states, const struct classification *classification);
void states_clear(struct states *states);

static inline struct state_sets *states_at(const struct states *s, int n, int k) {
    return &s->of[k * (s->cell.n - s->cell.k + 1) + n - k];
}

static inline bool states_have(const struct states *s, int n, int k, int m, int w) {
    return n - k <= s->cell.n - s->cell.k && (m > 1 ? states_at(s, n, k)->repeated >> (m - 1)
                                                    : states_at(s, n, k)->projective >> (w - 2)) &
                                                 1;
}

static inline bool states_allow(const struct states *s, int n, int k, int w, int t) {
    return states_have(s, n + t, k + 1, t, w + 1) &&
           (t != 2 || n == k || w >= states_at(s, n + 2, k + 1)->least_w);
}

/* Poses the item, with those exclusions of the ledger as premises that cut off a state. With
 * `shipped`, the shipped classifications of other cells count too, although they prove nothing. */
bool classification_pose(struct classification *classification, struct item item, bool even,
                         const struct ledger *ledger, bool shipped);

bool premise_is_proved(int q, struct premise premise, const struct ledger *ledger);
/* Whether the ledger proves all of its premises. */
bool classification_is_founded(const struct classification *classification,
                               const struct ledger *ledger);

/* How many states its premises leave. */
bool classification_count_states(int *count, const struct classification *classification);

bool route_applies(const struct item *item, bool even);
