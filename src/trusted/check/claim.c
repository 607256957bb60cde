#include "trusted/check/claim.h"

#include <stdlib.h>
#include <string.h>

int cell_and_model_read(struct cell *cell, int *model, const json_t *object,
                        struct lcdlp_error *error) {
    if (json_member_int(&cell->q, object, "q", 2, 3, error) ||
        json_member_int(&cell->n, object, "n", 2, MAX_LENGTH, error) ||
        json_member_int(&cell->k, object, "k", 1, cell->n - 1, error))
        return LCDLP_FAILED;
    *model = model_find(json_member_text(object, "model"));
    if (*model < 0)
        return REFUSE(error, "unknown model \"%.60s\"", json_member_text(object, "model"));
    return cell_validate(*cell, MODEL_BIT(*model), error) ? LCDLP_FAILED : LCDLP_OK;
}

int claim_read(struct claim *claim, const json_t *record, struct lcdlp_error *error) {
    const char *kind = json_member_text(record, "kind");
    const char *branch = json_member_text(record, "branch");
    struct item *item = &claim->item;
    *claim = (struct claim){0};
    if (strcmp(kind, "witness") == 0)
        claim->kind = CLAIM_WITNESS;
    else if (strcmp(kind, "farkas") == 0)
        claim->kind = CLAIM_FARKAS;
    else
        return REFUSE(error, "\"kind\" must be \"witness\" or \"farkas\"");
    if (cell_and_model_read(&item->cell, &item->model, record, error) ||
        json_member_int(&item->d, record, "d", 1, singleton_bound(item->cell), error))
        return LCDLP_FAILED;
    item->branch = model_find_branch(item->model, item->cell, branch);
    if (item->branch < 0)
        return REFUSE(error, "\"%.20s\" is no admissible branch of %s q=%d n=%d k=%d", branch,
                      models[item->model].name, item->cell.q, item->cell.n, item->cell.k);
    return LCDLP_OK;
}

bool claims_add(struct claims *claims, const struct claim *claim) {
    if (!GROW(claims->list, claims->capacity, claims->count + 1))
        return false;
    claims->list[claims->count++] = *claim;
    return true;
}

void claims_clear(struct claims *claims) {
    free(claims->list);
    *claims = (struct claims){0};
}

static int by_cell(const void *a, const void *b) {
    return cell_compare(((const struct claim *)a)->item.cell, ((const struct claim *)b)->item.cell);
}

void claims_sort(struct claims *claims) {
    if (claims->list)
        qsort(claims->list, claims->count, sizeof *claims->list, by_cell);
}

struct claims claims_about(const struct claims *claims, struct cell cell) {
    struct claim key = {.item.cell = cell}, *list = claims->list;
    struct claim *first = list ? bsearch(&key, list, claims->count, sizeof key, by_cell) : NULL;
    if (!first)
        return (struct claims){0};
    struct claim *end = first;
    while (first > list && by_cell(first - 1, &key) == 0)
        first--;
    while (end < list + claims->count && by_cell(end, &key) == 0)
        end++;
    return (struct claims){first, (int)(end - first), 0};
}
