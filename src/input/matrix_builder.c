#include "input/matrix_builder.h"

#include "trusted/model/model.h"

#include <stdlib.h>

enum { MAX_ROWS = 4096 };

void matrices_clear(struct matrices *m) {
    for (int i = 0; i < m->count; i++)
        matrix_clear(&m->list[i].matrix);
    free(m->list);
    *m = (struct matrices){0};
}

static int add_row(struct matrix_builder *p, size_t first, size_t end, const char *at) {
    int size = (int)(end - first);
    if (size == 0)
        return LCDLP_OK;
    if (p->rows && size != p->columns)
        return scanner_fail(&p->scanner, at, "row %d has %d entries, and the rows above have %d",
                            p->rows + 1, size, p->columns);
    if (p->rows == MAX_ROWS)
        return scanner_fail(&p->scanner, at, "the matrix has more than the limit of %d rows",
                            MAX_ROWS);
    if (p->rows++ == 0)
        p->start = at;
    p->columns = size;
    buffer_add(&p->entries, p->run.entries.data + first, end - first);
    return p->entries.failed ? FAIL_MEMORY(p->scanner.error) : LCDLP_OK;
}

int builder_add_run(struct matrix_builder *p, unsigned row_ends, const char *at) {
    size_t first = 0;
    for (int i = 0; i < p->run.gap_count; i++) {
        const struct run_gap *gap = &p->run.gaps[i];
        if (!(row_ends >> gap->kind & 1))
            continue;
        int status = add_row(p, first, gap->after, at);
        if (status)
            return status;
        first = gap->after;
        at = gap->at + 1;
    }
    return add_row(p, first, p->run.entries.size, at);
}

int builder_finish(struct matrix_builder *p) {
    struct matrices *done = p->done;
    if (p->rows == 0)
        return LCDLP_OK;
    if (p->columns > MAX_LENGTH)
        return scanner_fail(&p->scanner, p->start, "the rows have %d entries; the limit is %d",
                            p->columns, MAX_LENGTH);
    if (!GROW(done->list, done->capacity, done->count + 1))
        return FAIL_MEMORY(p->scanner.error);
    done->list[done->count++] = (struct listed_matrix){
        {p->scanner.q, p->rows, p->columns, (unsigned char *)p->entries.data},
        scanner_line(&p->scanner, p->start)};
    p->entries = (struct buffer){0};
    p->rows = 0;
    return LCDLP_OK;
}

unsigned run_row_ends(const struct run *run) {
    unsigned ends = 1U << GAP_LATEX;
    size_t last[GAP_KINDS] = {0};
    for (int i = 0; i < run->gap_count; i++) {
        const struct run_gap *gap = &run->gaps[i];
        if ((gap->kind == GAP_SEMICOLON || gap->kind == GAP_STRING) &&
            gap->after > last[gap->kind] + 1)
            ends |= 1U << gap->kind;
        last[gap->kind] = gap->after;
    }
    return ends;
}
