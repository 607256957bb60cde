#include "trusted/classification/children.h"

#include "trusted/classification/backtrack.h"
#include "trusted/classification/clique.h"

struct offspring {
    struct parent parent;
    struct level *children;
    struct block rest;
    struct lcdlp_error *error;
};

/* A map is n bytes that give, for each new column, the old column; and unless q = 2, n more that
 * give its factor. Any monomial map gives an equivalent code, so a bad one cannot lose a class. */
static int apply_map(struct linear_code *image, const struct linear_code *code,
                     struct offspring *f) {
    size_t size = code->q == 2 ? code->n : 2 * code->n;
    const unsigned char *map = f->rest.bytes;
    bool taken[CODE_MAX_LENGTH] = {0};
    if (f->rest.size < size)
        return REFUSE(f->error, "a map is missing");
    f->rest = (struct block){map + size, f->rest.size - size};
    *image = (struct linear_code){code->q, code->n, code->k, {{0}}};
    for (int c = 0; c < code->n; c++) {
        int from = map[c], factor = code->q == 2 ? 1 : map[code->n + c];
        if (from >= code->n || taken[from] || factor == 0 || factor >= code->q)
            return REFUSE(f->error, "a map is not monomial");
        taken[from] = true;
        for (int r = 0; r < code->k; r++)
            tuple_set(&image->rows[r], c,
                      alphabet(code->q)->product[factor][tuple_entry(code->rows[r], from)]);
    }
    return LCDLP_OK;
}

static int add_child(void *family, struct tuple x, int t) {
    struct offspring *f = family;
    struct linear_code child, image;
    if (!parent_keeps(&f->parent, &child, x, t))
        return LCDLP_OK;
    if (child.k == f->parent.question->k)
        return question_is_met(f->parent.question, &child) ? REFUSE(f->error, "such a code exists")
                                                           : LCDLP_OK;
    if (apply_map(&image, &child, f))
        return LCDLP_FAILED;
    linear_code_eliminate(&image, (bool[CODE_MAX_LENGTH]){0});
    return level_add(f->children, &image) ? LCDLP_OK : FAIL_MEMORY(f->error);
}

int children_add(struct level *children, const struct question *question,
                 const struct linear_code *code, struct block block, struct cosets *cosets,
                 const struct listener *listener, struct lcdlp_error *error) {
    if (block.size == 0 || block.bytes[0] > ROWS_REFUTED)
        return REFUSE(error, "a block names no method");
    struct offspring f = {.parent.code = *code,
                          .children = children,
                          .rest = {block.bytes + 1, block.size - 1},
                          .error = error};
    enum row_method method = block.bytes[0];
    if (method == ROWS_BY_BACKTRACKING && apply_map(&f.parent.code, code, &f))
        return LCDLP_FAILED;
    parent_init(&f.parent, question);
    int status = method == ROWS_BY_BACKTRACKING ? LCDLP_OK : cosets_fill(cosets, &f.parent, error);
    for (int t = 1; !status && code->n + t <= question->n; t++) {
        bool fills_redundancy = code->n + t - (code->k + 1) == question->n - question->k;
        if (!parent_allows(&f.parent, t))
            continue;
        if (method == ROWS_BY_BACKTRACKING)
            status = backtrack_rows(&f.parent, t, add_child, &f, listener, error);
        else if (method == ROWS_REFUTED && fills_redundancy)
            status = clique_refute(cosets, t, listener, error);
        else
            status = cosets_rows(cosets, t, add_child, &f);
    }
    if (f.parent.out_of_memory)
        status = FAIL_MEMORY(error);
    parent_clear(&f.parent);
    return !status && f.rest.size ? REFUSE(error, "a block has bytes left over") : status;
}
