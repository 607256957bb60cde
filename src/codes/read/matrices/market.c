/* MatrixMarket: a banner, the sizes, and then either every entry, column by column, or a line
 * "row column entry" for each that is not 0. Below the comment "% Field: GF(4)", the entries are
 * exponents of the generator, as QDistRnd writes them. */
#include "codes/read/matrices/forms.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

static const char banner[] = "%%MatrixMarket";

static bool starts(struct reader *r) {
    return !r->done->count && strncasecmp(r->scanner.original, banner, strlen(banner)) == 0;
}

static int read_entry(struct reader *r, char *entry) {
    struct scanner *s = &r->scanner;
    scanner_skip(s, BLANKS);
    const char *start = s->at;
    long exponent = -1;
    if (s->exponents) {
        if (!scanner_take(s, "-1") && (!scanner_number(s, &exponent) || s->at > line_end(start)))
            return scanner_fail(s, start, "an exponent should stand here, or -1 for zero");
        *entry = (char)(exponent < 0 ? 0 : 1 + exponent % 3);
        return LCDLP_OK;
    }
    r->run.entries.size = 0;
    int status = run_read_word(&r->run, s);
    if (!status && r->run.entries.size != 1)
        return scanner_fail(s, start, "one element of GF(%d) should stand here", s->q);
    if (!status)
        *entry = r->run.entries.data[0];
    return status;
}

static int read_coordinate(struct reader *r, bool pattern) {
    struct scanner *s = &r->scanner;
    const char *start = s->at;
    long row, column;
    if (!scanner_number(s, &row) || !scanner_number(s, &column) || s->at > line_end(start) ||
        row < 1 || row > r->rows || column < 1 || column > r->columns)
        return scanner_fail(s, start, "this is no position in a %d by %d matrix", r->rows,
                            r->columns);
    char *entry = &r->entries.data[(row - 1) * r->columns + column - 1];
    if (*entry)
        return scanner_fail(s, start, "this position has an entry already");
    *entry = 1;
    return pattern ? LCDLP_OK : read_entry(r, entry);
}

static int read_market(struct reader *r) {
    struct scanner *s = &r->scanner;
    char line[100], layout[20], type[20], symmetry[20];
    long sizes[3] = {0};
    snprintf(line, sizeof line, "%.*s", (int)strcspn(s->original, "\n"), s->original);
    if (sscanf(line + strlen(banner), " matrix %19s %19s %19s", layout, type, symmetry) != 3 ||
        strcasecmp(symmetry, "general") != 0 ||
        (strcasecmp(layout, "array") != 0 && strcasecmp(layout, "coordinate") != 0) ||
        (strcasecmp(type, "integer") != 0 && strcasecmp(type, "real") != 0 &&
         strcasecmp(type, "pattern") != 0))
        return FAIL_INPUT(s->error,
                          "line 1: only a general MatrixMarket matrix is read, as an array "
                          "or by coordinates, of the type integer, real or pattern");
    bool dense = strcasecmp(layout, "array") == 0;
    const char *start = s->at;
    if (scanner_numbers(s, sizes, 3) != 3 - dense)
        return scanner_fail(s, start, "MatrixMarket has %d sizes here", 3 - dense);
    int status = reader_begin_zeros(r, sizes[0], sizes[1], start);
    long count = dense ? sizes[0] * sizes[1] : sizes[2], i = 0;
    for (; !status && (scanner_skip(s, " \t\n"), *s->at) && i < count; i++) {
        status = dense ? read_entry(r, &r->entries.data[i % r->rows * r->columns + i / r->rows])
                       : read_coordinate(r, strcasecmp(type, "pattern") == 0);
        if (!status && !scanner_end_line(s))
            status = scanner_unexpected(s);
    }
    if (!status && (i < count || *s->at))
        return scanner_fail(s, start, "this states %ld entries, but there are %s", count,
                            *s->at ? "more" : "fewer");
    return status ? status : reader_finish(r);
}

const struct form matrix_market = {"MatrixMarket", starts, read_market};
