#include "work/search/given.h"

#include "codes/distance.h"
#include "table/folder/encode.h"
#include "table/shipped/shipped.h"
#include "trusted/base/json.h"
#include "work/search/recipes/fitting.h"

#include <stdlib.h>
#include <string.h>

/* In steps from the code: a recipe's nearest neighbours are all stored, and others if they improve
 * the shipped table. */
enum { NEAR = 3, FAR = 24 };

static int store_lines(int *count, struct results *folder, const struct buffer *lines,
                       struct lcdlp_error *error) {
    struct buffer line = {0};
    struct claim claim;
    int status = lines->failed ? FAIL_MEMORY(error) : LCDLP_OK;
    for (const char *at = lines->data; !status && at && *at;
         at += strcspn(at, "\n") + 1, ++*count) {
        buffer_add(&line, at, strcspn(at, "\n"));
        status = claim_read_compact(&claim, at) ? results_add_record(folder, &claim, &line, error)
                                                : FAIL_MEMORY(error);
    }
    buffer_clear(&line);
    return status;
}

static bool promises_more(struct table *shipped, struct parameters is, struct cell c) {
    return c.k >= 1 && c.k < c.n && c.n <= MAX_LENGTH &&
           promise_of(is, TYPE_LCD, c.n, c.k) > table_range(shipped, c).lower;
}

static int store_neighbours(int *count, struct results *folder, struct table *shipped,
                            const struct given_code *g, bool near, struct lcdlp_error *error) {
    struct parameters is = {g->code.n, g->code.k, g->proof.d, 0,
                            g->code.q == 2 && g->proof.d % 2 == 0 && g->code.k % 2 == 0};
    struct scope s = {g->code.q, max_int(2, is.n - FAR), min_int(MAX_LENGTH, is.n + 2),
                      max_int(1, is.k - FAR), is.k};
    bool any = near;
    for (struct cell c = {s.q, s.shortest}; !any && c.n <= s.longest; c.n++)
        for (c.k = s.smallest; c.k <= s.largest; c.k++)
            any |= promises_more(shipped, is, c);
    struct builder *b = any ? malloc(sizeof *b) : NULL;
    if (!b)
        return any ? FAIL_MEMORY(error) : LCDLP_OK;
    bool ready = builder_init(b, s);
    for (struct cell c = {s.q, 2}; ready && c.n <= s.longest; c.n++)
        for (c.k = 1; c.k < c.n; c.k++)
            b->catalogue.stored[c.n][c.k] = (int16_t)ledger_code(&folder->ledger, c);
    json_object_update(b->record.enumerated, folder->records.record.enumerated);
    if (ready)
        builder_offer(b, json_incref(g->proof.recipe), "the code", g->method);
    b->lines.size = 0;
    buffer_puts(&b->lines, "");
    for (struct cell c = {s.q, s.shortest}; ready && c.n <= s.longest; c.n++)
        for (c.k = min_int(s.largest, c.n - 1); c.k >= s.smallest; c.k--)
            if (promises_more(shipped, is, c) ||
                (near && is.n - c.n <= NEAR && is.k - c.k <= NEAR &&
                 promise_of(is, TYPE_LCD, c.n, c.k) > 2))
                fit_cell(b, c.n, c.k, 0);
    int status = ready ? store_lines(count, folder, &b->lines, error) : FAIL_MEMORY(error);
    builder_clear(b);
    free(b);
    return status;
}

/* A matrix, which earlier releases can read, is preferred where it proves as much. */
int given_store(int *d, int *neighbours, struct results *folder, struct table *shipped,
                const struct given_code *g, struct lcdlp_error *error) {
    struct cell cell = {g->code.q, g->code.n, g->code.k};
    struct generator claimed = g->code;
    struct buffer record = {0}, detail = {0};
    struct packed packed;
    claimed.d = *d = g->proof.d > ledger_code(&folder->ledger, cell) ? g->proof.d : 0;
    if (!*d)
        return LCDLP_OK;
    bool as_matrix = cell.n <= CODE_MAX_LENGTH;
    if (as_matrix)
        packed_from_generator(&packed, &g->code);
    as_matrix = as_matrix && (double)distance_cost(&claimed, 1) <=
                                 (g->proof.by_zeros ? MOST_PROOF_WORDS : USER_PROOF_WORDS);
    if (as_matrix)
        code_encode(&record, &packed, *d, g->method);
    else
        recipe_encode(&record, cell, *d, g->method, g->proof.recipe);
    TRY(results_add_unchecked(folder, &record, error));
    buffer_printf(&detail, " (%s)", g->method);
    int status = detail.failed
                     ? FAIL_MEMORY(error)
                     : store_neighbours(neighbours, folder, shipped,
                                        &(struct given_code){g->code, g->proof, detail.data},
                                        !as_matrix, error);
    buffer_clear(&detail);
    return status;
}
