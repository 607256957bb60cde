/* A wide matrix that is printed in blocks of columns. Octave and MATLAB head each block with
 * "Columns 1 through 5". R heads it with "[,1] [,2]", and starts each row with "[1,]". */
#include "codes/read/matrices/forms.h"
#include "trusted/lp/model.h"

#include <string.h>

struct column_span {
    long first, last;
};

static bool take_numbered(struct scanner *s, struct column_span *span) {
    if (!scanner_take(s, "Column") || !(scanner_take(s, "s"), scanner_number(s, &span->first)))
        return false;
    span->last = span->first;
    if ((scanner_take(s, "through") || scanner_take(s, "and")) && !scanner_number(s, &span->last))
        return false;
    s->at += *s->at == ':';
    return scanner_end_line(s);
}

static bool take_labelled(struct scanner *s, struct column_span *span) {
    *span = (struct column_span){0};
    for (long column; !span->first || !scanner_end_line(s); span->last = column) {
        if (!scanner_take(s, "[,") || !scanner_number(s, &column) || !scanner_take(s, "]") ||
            !column || (span->first && column != span->last + 1))
            return false;
        span->first = span->first ? span->first : column;
    }
    return true;
}

static bool heading_follows(struct scanner s, bool labelled, struct column_span *span) {
    return (labelled ? take_labelled : take_numbered)(&s, span);
}

/* Appends the block's rows to `block`, and counts them. */
static int read_block(struct reader *r, struct buffer *block, int *rows, long width,
                      bool labelled) {
    struct scanner *s = &r->scanner;
    struct column_span next;
    for (scanner_skip(s, " \t\n");
         *s->at && *s->at != '\n' && !heading_follows(*s, labelled, &next);
         s->at = line_after(s->at)) {
        const char *start = s->at;
        long label;
        if (labelled && !(scanner_take(s, "[") && scanner_number(s, &label) && label == *rows + 1 &&
                          scanner_take(s, ",]")))
            return scanner_fail(s, start, "this row should start with [%d,]", *rows + 1);
        int status = run_read(&r->run, s, RUN_LINE);
        if (status || s->at != line_end(s->at))
            return status ? status : scanner_unexpected(s);
        if ((long)r->run.entries.size != width)
            return scanner_fail(s, start,
                                "this row has %zu entries, and its heading names %ld columns",
                                r->run.entries.size, width);
        buffer_add(block, r->run.entries.data, (size_t)width);
        ++*rows;
    }
    return block->failed ? FAIL_MEMORY(s->error) : LCDLP_OK;
}

/* Sets the block to the right of the matrix under way. */
static int join(struct reader *r, const struct buffer *block, int rows, int width, const char *at) {
    struct buffer left = r->entries;
    int columns = r->rows ? r->columns : 0;
    if (!block->data)
        return scanner_fail(&r->scanner, at, "this block has no rows");
    if (r->rows && rows != r->rows)
        return scanner_fail(&r->scanner, at, "this block has %d rows, and the first has %d", rows,
                            r->rows);
    r->entries = (struct buffer){0};
    int status = reader_begin_zeros(r, rows, columns + width, r->rows ? r->start : at);
    for (size_t i = 0; !status && i < r->entries.size; i++) {
        size_t row = i / (size_t)r->columns, c = i % (size_t)r->columns;
        r->entries.data[i] = (char)(c < (size_t)columns ? left.data[row * columns + c]
                                                        : block->data[row * width + c - columns]);
    }
    buffer_clear(&left);
    return status;
}

static int read_blocks(struct reader *r, bool labelled) {
    struct scanner *s = &r->scanner;
    struct column_span span;
    int status = reader_finish(r), blocks = 0;
    const char *start = s->at;
    for (; !status && heading_follows(*s, labelled, &span) && (!blocks || span.first > 1);
         blocks++) {
        struct buffer block = {0};
        int rows = 0, due = blocks ? r->columns + 1 : 1;
        scanner_skip(s, " \t\n");
        const char *heading = s->at;
        if (span.first != due || span.last < span.first || span.last > MAX_LENGTH)
            return scanner_fail(s, heading, "a block that starts at column %d is due here", due);
        s->at = line_end(heading);
        if (!(status = read_block(r, &block, &rows, span.last - span.first + 1, labelled)))
            status = join(r, &block, rows, (int)(span.last - span.first + 1), heading);
        buffer_clear(&block);
    }
    const char *next = s->at + strspn(s->at, " \t\n");
    if (!status && !labelled && (blocks == 1 || (*next && run_try_line(&r->run, s, next))))
        return scanner_fail(s, blocks == 1 ? start : next,
                            "a block of columns, or its heading, is missing");
    return status ? status : reader_finish(r);
}

static bool starts_numbered(struct reader *r) {
    return heading_follows(r->scanner, false, &(struct column_span){0});
}

static bool starts_labelled(struct reader *r) {
    return heading_follows(r->scanner, true, &(struct column_span){0});
}

static int read_numbered(struct reader *r) {
    return read_blocks(r, false);
}

static int read_labelled(struct reader *r) {
    return read_blocks(r, true);
}

const struct form numbered_blocks = {"blocks of columns", starts_numbered, read_numbered};
const struct form labelled_blocks = {"R's labelled rows", starts_labelled, read_labelled};
