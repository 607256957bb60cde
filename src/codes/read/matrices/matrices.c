#include "codes/read/matrices/matrices.h"

#include "codes/read/matrices/forms.h"
#include "trusted/lp/model.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_TOLD = 5 };

/* The first that starts at a place is the form there. The last starts anywhere. */
static const struct form *const forms[] = {
    &matrix_market,    &alist,          &q_extension, &numbered_blocks, &labelled_blocks,
    &latex_decoration, &ruler,          &header_line, &script_query,    &script_assignment,
    &title_line,       &bracketed_rows, &expression,  &delimited_table, &plain_rows};

static int read_form(struct reader *r) {
    const struct form *const *form = forms;
    while (!(*form)->starts(r) ||
           (*form == &title_line && *r->scanner.at != '[' && expression.starts(r)))
        form++;
    r->form = (*form)->name;
    if (*form == &script_assignment || *form == &latex_decoration || !r->named.at)
        return (*form)->read(r);
    r->named.matrix = r->done->count;
    int status = (*form)->read(r);
    r->names[r->name_count++ % KEPT_NAMES] = r->named;
    r->named.at = NULL;
    return status;
}

static int check_sizes(const struct reader *r) {
    for (const struct listed_matrix *m = r->done->list; m < r->done->list + r->done->count; m++) {
        if (m->matrix.columns > MAX_LENGTH)
            return FAIL_INPUT(r->scanner.error,
                              "line %d: the rows have %d entries; the limit is %d", m->line,
                              m->matrix.columns, MAX_LENGTH);
        if (m->stated.n && m->stated.n != m->matrix.columns)
            return FAIL_INPUT(
                r->scanner.error,
                "line %d states the length %d, but the rows from line %d have %d entries",
                m->stated.line, m->stated.n, m->line, m->matrix.columns);
    }
    return LCDLP_OK;
}

/* Sizes below the last matrix are its own, unless it has others. Then a matrix is missing. */
static int finish_text(struct reader *r) {
    int status = reader_finish(r);
    if (status || !r->done->count)
        return status ? status : FAIL_INPUT(r->scanner.error, "there is no matrix in the text");
    if (r->named.at)
        return scanner_fail(&r->scanner, r->named.at, "no matrix follows this name");
    if (r->stated.line && reader_last(r)->stated.line && (r->stated.n || r->stated.k))
        return FAIL_INPUT(r->scanner.error, "line %d states sizes, but no matrix follows",
                          r->stated.line);
    if (r->stated.line && !reader_last(r)->stated.line)
        reader_last(r)->stated = r->stated;
    titles_read_comments(r);
    return (status = titles_check(r)) ? status : check_sizes(r);
}

static void tell_of_matrix(const struct listed_matrix *m, const struct listener *listener) {
    const struct matrix *g = &m->matrix;
    notify(listener, "line %d: read %d row%s of %d entries, as %s", m->line, g->rows,
           g->rows == 1 ? "" : "s", g->columns, m->form);
    if (g->rows > g->columns)
        notify(listener, "line %d: with more rows than columns, this matrix looks transposed",
               m->line);
    if (m->minus_one && alphabet(g->q)->characteristic == 2)
        notify(listener, "line %d: -1 was read as 1%s", m->line,
               memchr(g->entries, 0, (size_t)g->rows * (size_t)g->columns)
                   ? ""
                   : ", which leaves no zero; signs have to be written as 0 and 1");
    if (m->form == alist.name)
        notify(listener, "an alist often holds a parity-check matrix; it is taken as one only with "
                         "--parity-check");
}

static void tell(const struct reader *r, const struct listener *listener) {
    for (int i = 0; i < min_int(r->done->count, MOST_TOLD); i++)
        tell_of_matrix(&r->done->list[i], listener);
    if (r->done->count > 1)
        notify(listener, "read %d matrices in all", r->done->count);
    for (int i = 0; i < min_int(r->title_count, MOST_TOLD); i++)
        notify(listener, "line %d is passed over, as a title or remark: %.*s",
               scanner_line(&r->scanner, r->titles[i].at),
               min_int(70, (int)strcspn(r->titles[i].at, "\n")), r->titles[i].at);
    if (r->title_count > MOST_TOLD)
        notify(listener, "so are %d more lines", r->title_count - MOST_TOLD);
    if (r->scanner.comments)
        notify(listener, "passed over %d comment%s", r->scanner.comments,
               r->scanner.comments == 1 ? "" : "s");
    if (r->empty_cells)
        notify(listener, "passed over the empty rows or columns around the table");
}

int matrices_parse(struct matrices *matrices, int q, const char *text,
                   const struct listener *listener, struct lcdlp_error *error) {
    struct reader r = {.done = matrices};
    struct scanner *s = &r.scanner;
    int status = scanner_init(s, q, text, error);
    while (!status && (scanner_skip(s, BLANKS), *s->at)) {
        if (*s->at != '\n') {
            status = read_form(&r);
            continue;
        }
        const char *line = ++s->at;
        size_t blanks = strspn(line, BLANKS);
        if (line[blanks] == '\n' && r.rows && r.row_form == delimited_table.name &&
            memchr(line, r.delimiter, blanks))
            r.empty = line;
        else if (line[blanks] == '\n')
            r.gap = true;
    }
    if (!status && !(status = finish_text(&r)))
        tell(&r, listener);
    scanner_clear(s);
    entry_run_clear(&r.run);
    buffer_clear(&r.entries);
    free(r.titles);
    return status;
}
