#include "codes/read/matrices/reader.h"

#include "trusted/lp/model.h"

#include <string.h>

static int add_row(struct reader *r, size_t first, size_t end, const char *at) {
    int size = (int)(end - first);
    if (size == 0)
        return LCDLP_OK;
    if (r->rows && size != r->columns)
        return scanner_fail(&r->scanner, at, "row %d has %d entries, and the rows above have %d",
                            r->rows + 1, size, r->columns);
    if (r->rows == MAX_ROWS)
        return scanner_fail(&r->scanner, at, "the matrix has more than the limit of %d rows",
                            MAX_ROWS);
    if (r->rows++ == 0)
        r->start = at;
    r->columns = size;
    r->row_form = r->form;
    buffer_add(&r->entries, r->run.entries.data + first, end - first);
    return r->entries.failed ? FAIL_MEMORY(r->scanner.error) : LCDLP_OK;
}

int reader_add_run(struct reader *r, unsigned row_ends, const char *at) {
    size_t first = 0;
    for (int i = 0; i < r->run.gap_count; i++) {
        const struct run_gap *gap = &r->run.gaps[i];
        if (!(row_ends >> gap->kind & 1))
            continue;
        int status = add_row(r, first, gap->after, at);
        if (status)
            return status;
        first = gap->after;
        at = gap->at + 1;
    }
    return add_row(r, first, r->run.entries.size, at);
}

int reader_begin_row(struct reader *r) {
    const char *next = r->gap ? line_after(r->scanner.at) : "";
    bool followed = *next && strchr("0123456789.-[(\"", *next);
    bool goes_on =
        r->stated_rows ? r->rows < r->stated_rows : (r->rows == 1 || r->spaced) && !followed;
    if (r->rows && r->empty)
        return scanner_fail(&r->scanner, r->empty,
                            "this row is empty; a blank line or a title divides two matrices");
    int status = r->rows && r->gap && !goes_on ? reader_finish(r) : LCDLP_OK;
    r->spaced = r->rows && r->gap;
    r->gap = false;
    if (!status && r->rows && r->form != r->row_form)
        return scanner_fail(&r->scanner, r->scanner.at,
                            "this row is in another form than those above: %s, after %s", r->form,
                            r->row_form);
    return status;
}

int reader_begin_zeros(struct reader *r, long rows, long columns, const char *at) {
    if (rows < 1 || rows > MAX_ROWS || columns < 1 || columns > MAX_LENGTH)
        return scanner_fail(&r->scanner, at,
                            "a matrix has 1 to %d rows and 1 to %d columns, not %ld and %ld",
                            MAX_ROWS, MAX_LENGTH, rows, columns);
    char *entries = buffer_reserve(&r->entries, (size_t)(rows * columns));
    if (!entries)
        return FAIL_MEMORY(r->scanner.error);
    memset(entries, 0, r->entries.size = (size_t)(rows * columns));
    r->rows = (int)rows;
    r->columns = (int)columns;
    r->start = at;
    r->row_form = r->form;
    return LCDLP_OK;
}

int reader_finish(struct reader *r) {
    struct matrices *done = r->done;
    struct notation notation = r->run.notation;
    if (r->rows == 0)
        return LCDLP_OK;
    if (r->stated_rows && r->rows != r->stated_rows)
        return scanner_fail(&r->scanner, r->start, "line %d states %d rows, but this matrix has %d",
                            r->stated.line, r->stated_rows, r->rows);
    if (r->scanner.q == 4 && notation.name && notation.high_digit)
        return scanner_fail(&r->scanner, notation.high_digit,
                            "this digit is ambiguous in a matrix that names the elements of GF(4)");
    if (!GROW(done->list, done->capacity, done->count + 1))
        return FAIL_MEMORY(r->scanner.error);
    done->list[done->count++] = (struct listed_matrix){
        {r->scanner.q, r->rows, r->columns, (unsigned char *)r->entries.data},
        r->stated,
        r->row_form,
        scanner_line(&r->scanner, r->start),
        notation.minus_one != NULL};
    r->entries = (struct buffer){0};
    r->run.notation = (struct notation){0};
    r->stated = (struct stated){0};
    r->rows = r->stated_rows = 0;
    r->gap = false;
    r->empty = NULL;
    return LCDLP_OK;
}

static bool agree(int *kept, int value) {
    *kept = *kept ? *kept : value;
    return !value || value == *kept;
}

int reader_state(struct reader *r, struct stated stated, const char *at) {
    struct stated *all = &r->stated;
    if (!agree(&all->n, stated.n) || !agree(&all->k, stated.k))
        return scanner_fail(&r->scanner, at, "these sizes are not those of line %d", all->line);
    all->least = max_int(all->least, stated.least);
    all->most =
        all->most && stated.most ? min_int(all->most, stated.most) : all->most + stated.most;
    if (stated.n || stated.k || stated.least)
        all->line = scanner_line(&r->scanner, at);
    return LCDLP_OK;
}

int reader_pass_over(struct reader *r, const char *at) {
    if (!GROW(r->titles, r->title_capacity, r->title_count + 1))
        return FAIL_MEMORY(r->scanner.error);
    r->titles[r->title_count++] = (struct title){at, r->done->count};
    return LCDLP_OK;
}

int reader_find_name(const struct reader *r, const char *at, size_t size) {
    for (int i = r->name_count - 1; i >= max_int(0, r->name_count - KEPT_NAMES); i--) {
        const struct name *name = &r->names[i % KEPT_NAMES];
        if (name->size == size && memcmp(name->at, at, size) == 0)
            return name->matrix;
    }
    return -1;
}
