#include "report/export/codes.h"

#include "cli/data.h"
#include "report/export/generator.h"
#include "table/shipped/shipped.h"

struct source {
    const char *name;
    struct record_index *codes;
    const struct lower_ends *ends;
};

/* The stored code is checked. The rules are theorems. */
static int put_code(struct buffer *out, const struct export *e, const struct source *s,
                    struct cell cell, struct lcdlp_error *error) {
    const struct lower_table *table = &s->ends->of[cell.q - MIN_Q];
    struct lower lower = lower_end(s->ends, cell);
    struct matrix code = {0};
    if (lower.rule == LOWER_GILBERT_VARSHAMOV)
        return FAIL_INPUT(
            error, "d >= %d at q=%d n=%d k=%d is proved by counting, and comes with no matrix",
            lower.d, cell.q, cell.n, cell.k);
    if (lower.rule == LOWER_NONE)
        return FAIL_INPUT(error, "%s has no code for q=%d n=%d k=%d", s->name, cell.q, cell.n,
                          cell.k);
    const struct index_entry *root = derived_entry(s->codes, table, derived_root(table, cell));
    int status = root ? index_load(s->codes, root, error) : LCDLP_OK;
    if (!status && !(status = derived_code(&code, s->codes, table, cell, error)))
        generator_put(out, &code, lower.d, e->format - EXPORT_MATRIX, e->cell_count != 1);
    matrix_clear(&code);
    return status;
}

static int put_codes(struct buffer *out, const struct export *e, const struct source *s,
                     struct lcdlp_error *error) {
    int status = LCDLP_OK, bare = 0;
    for (int i = 0; !status && i < e->cell_count; i++)
        status = put_code(out, e, s, e->cells[i], error);
    for (struct cell c = {MIN_Q, 2, 1}; !e->cell_count && c.q <= MAX_Q; c.q++)
        for (c.n = 2; c.n <= s->ends->of[c.q - MIN_Q].longest; c.n++)
            for (c.k = 1; !status && c.k < c.n; c.k++) {
                struct lower lower = lower_end(s->ends, c);
                int published = published_find(&e->comparison, c).lower;
                if (!selection_has_cell(&e->selection, c) ||
                    (e->comparison.file_count && (!published || lower.d <= published)))
                    continue;
                bare += !lower_has_matrix(lower);
                status = lower_has_matrix(lower) ? put_code(out, e, s, c, error) : LCDLP_OK;
            }
    if (!status && bare)
        notify(&console, "%d of the chosen cells have no matrix", bare);
    return status || out->size || out->failed
               ? status
               : FAIL_INPUT(error, "%s has no code for that choice", s->name);
}

static int read_shipped(struct lower_ends *ends, struct record_index *codes, const struct export *e,
                        struct lcdlp_error *error) {
    for (int q = MIN_Q; q <= MAX_Q; q++) {
        int longest =
            max_int(1, e->cell_count ? 1 : min_int(e->selection.n.high, shipped_longest(q)));
        for (int i = 0; i < e->cell_count; i++)
            longest = e->cells[i].q == q ? max_int(longest, e->cells[i].n) : longest;
        if (!shipped_lower_table(&ends->of[q - MIN_Q], q, longest,
                                 e->cell_count == 1 ? longest : 2))
            return FAIL_MEMORY(error);
    }
    return data_read_codes(codes, error);
}

int export_codes(const struct export *e, const struct arguments *a, struct lcdlp_error *error) {
    struct confirmed stored = {0};
    struct record_index shipped;
    struct buffer text = {0}, document = {0};
    if (!e->cell_count && !e->selection.n.low)
        return FAIL_INPUT(error,
                          "--format %s takes cells: Q N K, or --cell, or --n with --q and --k",
                          export_formats[e->format]);
    index_init(&shipped, &console);
    int status = e->folder ? confirmed_read(&stored, e->folder, &console, error)
                           : read_shipped(&stored.ends, &shipped, e, error);
    if (!status)
        status = put_codes(&text, e,
                           &(struct source){e->folder ? e->folder : "the shipped table",
                                            e->folder ? &stored.results->records : &shipped,
                                            &stored.ends},
                           error);
    if (status == LCDLP_BAD_INPUT && stored.results && confirmed_status(&stored, error))
        status = LCDLP_FAILED;
    bool standalone = a->value[OPTION_STANDALONE] && e->format == EXPORT_MATRIX + DIALECT_LATEX;
    document.failed = text.failed;
    buffer_printf(&document,
                  standalone ? "\\documentclass{article}\n\\begin{document}\n%s\\end{document}\n"
                             : "%s",
                  text.size ? text.data : "");
    buffer_clear(&text);
    index_clear(&shipped);
    confirmed_clear(&stored);
    return console_finish(status, &document, e->out, error);
}
