#include "sweep/premises.h"

#include "store/seal.h"
#include "sweep/search.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static void offer(struct question *question, const struct ledger *ledger, struct topic t, int n,
                  int k) {
    struct cell cell = {t.cell.q, n, k};
    int index = question_index(question, n, k);
    if (index < 0)
        return;
    const struct progress *progress = ledger_find(ledger, cell);
    question->table[index] =
        (int16_t)(progress ? facts_bound(&progress->facts, cell, model_cited(t.model), t.tier)
                           : griesmer_bound(cell));
}

uint32_t premises_pose(struct question *question, const struct ledger *ledger,
                       const struct published *assumed, struct topic t) {
    int n = t.cell.n, k = t.cell.k;
    bool linear = models[t.model].linear;
    *question =
        (struct question){t.cell, t.model, t.tier == TIER_CONDITIONAL,
                          .upper = progress_argued(ledger_find(ledger, t.cell), t.model, t.tier)};
    /* The cells that the agenda has not waited for, and that no rule needs, grant nothing. */
    for (int i = 0; i < question_size(question); i++)
        question->table[i] = MAX_LENGTH;
    for (int length = 0; length < n; length++)
        offer(question, ledger, t, length, k - 1);
    for (int j = 1; j <= k; j++) {
        offer(question, ledger, t, n - j, k - j + 1);
        if (j > 1 || !linear)
            offer(question, ledger, t, n + 1 - j, k - j + 1);
    }
    for (int i = 0; linear && question->conditional && i < 2 && n + i <= MAX_LENGTH; i++) {
        struct published_bound cited = published_find(assumed, (struct cell){t.cell.q, n + i, k});
        question->assumed[i] = cited.upper;
        snprintf(question->sources[i], sizeof question->sources[i], "%s",
                 assumed->files[cited.upper_file].name);
    }
    size_t size = (size_t)question_size(question) * sizeof *question->table;
    return (log_checksum(question->table, size) +
            2 * (uint32_t)(question->assumed[0] + 2048 * question->assumed[1])) |
           1;
}

uint32_t effort_limit(long effort) {
    return effort < UINT32_MAX ? (uint32_t)effort + 1 : UINT32_MAX;
}

double argument_cost(struct cell cell, int model) {
    double root = search_cost(cell, MODEL_BIT(MODEL_PROJECTION)),
           smaller = min_int(cell.k, cell.n - cell.k);
    double cost =
        models[model].splits ? root + 1e-2 * pow(cell.n / 40.0, 5) * smaller / cell.n : root;
    return models[model].linear ? cost / 4 : cost;
}
