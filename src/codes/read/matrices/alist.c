/* MacKay's alist, for a binary matrix. Four lines give the numbers of columns and of rows, the
 * largest weights of each, and the weight of every column and of every row. Then a line for each
 * column lists its ones, and a line for each row does. A list may be padded with zeros. */
#include "codes/read/matrices/forms.h"
#include "trusted/lp/model.h"

enum { IN_COLUMN = 1, IN_ROW = 2 };

/* Rows of two entries have no number above 3. */
static bool starts(struct reader *r) {
    struct scanner s = r->scanner;
    long sizes[2], largest[2];
    if (r->done->count || r->rows || scanner_numbers(&s, sizes, 2) != 2 ||
        scanner_numbers(&s, largest, 2) != 2)
        return false;
    long weights[MAX_LENGTH];
    return sizes[0] > 2 && scanner_numbers(&s, weights, MAX_LENGTH) > 2;
}

static int read_list(struct reader *r, int side, int index, long weight) {
    struct scanner *s = &r->scanner;
    const char *start = s->at, *name = side == IN_COLUMN ? "column" : "row";
    long list[MAX_ROWS], found = 0;
    int count = scanner_numbers(s, list, MAX_ROWS);
    for (int i = 0; i < count; i++) {
        if (list[i] == 0)
            continue;
        if (list[i] > (side == IN_COLUMN ? r->rows : r->columns))
            return scanner_fail(s, start, "%ld lies outside the matrix", list[i]);
        char *entry = &r->entries.data[side == IN_COLUMN ? (list[i] - 1) * r->columns + index
                                                         : (long)index * r->columns + list[i] - 1];
        if (*entry != side - 1)
            return scanner_fail(
                s, start,
                "%ld is listed twice for %s %d, or the lists of the rows and columns disagree",
                list[i], name, index + 1);
        *entry = (char)side;
        found++;
    }
    return count >= 0 && found == weight
               ? LCDLP_OK
               : scanner_fail(s, start, "this alist should list the %ld ones of %s %d here", weight,
                              name, index + 1);
}

static int read_alist(struct reader *r) {
    struct scanner *s = &r->scanner;
    const char *start = s->at;
    long sizes[2], largest[2], weights[2][MAX_ROWS];
    scanner_numbers(s, sizes, 2);
    scanner_numbers(s, largest, 2);
    int status = reader_begin_zeros(r, sizes[1], sizes[0], start);
    for (int i = 0; !status && i < 2; i++) {
        const char *line = s->at;
        long most = -1;
        int count = scanner_numbers(s, weights[i], MAX_ROWS);
        for (int j = 0; j < count; j++)
            most = weights[i][j] > most ? weights[i][j] : most;
        if (count != sizes[i] || most != largest[i])
            return scanner_fail(s, line, "this alist should have %ld weights here, the largest %ld",
                                sizes[i], largest[i]);
    }
    for (int side = IN_COLUMN; side <= IN_ROW; side++)
        for (int i = 0; !status && i < sizes[side - 1]; i++)
            status = read_list(r, side, i, weights[side - 1][i]);
    for (size_t i = 0; !status && i < r->entries.size; i++) {
        if (r->entries.data[i] == IN_COLUMN)
            return scanner_fail(s, start,
                                "in this alist, the lists of the rows and columns disagree");
        r->entries.data[i] = (char)(r->entries.data[i] == IN_ROW);
    }
    if (!status && (scanner_skip(s, " \t\n"), *s->at))
        return scanner_fail(s, s->at, "the alist has ended before this");
    return status ? status : reader_finish(r);
}

const struct form alist = {"alist", starts, read_alist};
