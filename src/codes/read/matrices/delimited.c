/* A table, as a spreadsheet saves it: one entry in each cell, and one delimiter throughout. Every
 * cell counts. Only a column at the side that is empty in every row is passed over. */
#include "codes/read/matrices/forms.h"

#include <string.h>

#define DELIMITERS ",;|\t"

struct cell_text {
    const char *start, *end; /* without blanks and quotes */
    const char *next;        /* the next cell, or NULL after the last */
};

static struct cell_text cut_cell(const char *at, char delimiter) {
    const char *end = at + strcspn(at, (char[]){delimiter, '\n', '\0'});
    struct cell_text cell = {at, end, *end == delimiter ? end + 1 : NULL};
    while (cell.start < cell.end && strchr(" \t\"'", *cell.start))
        cell.start++;
    while (cell.start < cell.end && strchr(" \t\"'", cell.end[-1]))
        cell.end--;
    return cell;
}

/* Tabs at the start of a line are cells too. */
static const char *start_of_line(const struct scanner *s) {
    const char *c = s->at;
    while (c > s->text && c[-1] != '\n')
        c--;
    return c;
}

/* The delimiter by which most cells of the line hold one entry, or 0. In "1,0 0,1" a blank divides
 * two blocks, and that is no table. */
static char delimiter_of(struct reader *r) {
    const char *line = start_of_line(&r->scanner);
    size_t size = strcspn(line, "\n");
    if (r->rows && r->row_form == delimited_table.name && memchr(line, r->delimiter, size))
        return r->delimiter;
    for (const char *d = DELIMITERS; *d; d++) {
        int single = 0, others = 0, cells = 0, blocks = 0;
        for (const char *at = memchr(line, *d, size) ? line : NULL; at; cells++) {
            struct cell_text cell = cut_cell(at, *d);
            bool one = run_try_word(&r->run, &r->scanner, cell.start, cell.end) == 1;
            single += one;
            others += !one && cell.end > cell.start;
            blocks += !one && *d == ',' && cell.end - cell.start == 3 && cell.start[1] == ' ';
            at = cell.next;
        }
        if (cells && (!blocks || blocks < others) &&
            (single > 2 * others || (!single && !others)) &&
            (*d != ',' || !memchr(line, ';', size)))
            return *d;
    }
    return 0;
}

static bool starts(struct reader *r) {
    return scanner_starts_line(&r->scanner) && delimiter_of(r);
}

static int read_cells(struct reader *r, char delimiter, int *margins) {
    struct scanner *s = &r->scanner;
    const char *empty = NULL;
    r->run.entries.size = 0;
    r->run.gap_count = 0;
    for (struct cell_text cell = {.next = start_of_line(s)}; cell.next;) {
        cell = cut_cell(cell.next, delimiter);
        size_t before = r->run.entries.size;
        s->at = cell.start;
        if (cell.start == cell.end) {
            margins[before > 0]++;
            empty = before && !empty ? cell.start : empty;
            continue;
        }
        if (empty)
            return scanner_fail(s, empty, "an entry is missing here: the cell is empty");
        int status = run_read_word(&r->run, s);
        if (status || s->at != cell.end || r->run.entries.size != before + 1)
            return status
                       ? status
                       : scanner_fail(s, cell.start,
                                      "the cell \"%.*s\" is not an element of GF(%d)",
                                      min_int(30, (int)(cell.end - cell.start)), cell.start, s->q);
    }
    return LCDLP_OK;
}

static int read_row(struct reader *r) {
    struct scanner *s = &r->scanner;
    const char *start = s->at;
    char delimiter = delimiter_of(r);
    int margins[2] = {0};
    if (start + strspn(start, " \t\"" DELIMITERS) == line_end(start)) {
        r->empty = r->rows ? start : NULL;
        r->empty_cells = true;
        s->at = line_end(start);
        return LCDLP_OK;
    }
    TRY(reader_begin_row(r));
    TRY(read_cells(r, delimiter, margins));
    if (r->rows && delimiter != r->delimiter)
        return scanner_fail(s, start, "this row has another delimiter than those above");
    /* The last row of a list has no comma at its end. */
    bool list = delimiter == ',' && margins[1] + r->margins[1] == 1 &&
                (int)r->run.entries.size == r->columns;
    if (r->rows && (margins[0] != r->margins[0] || (margins[1] != r->margins[1] && !list)))
        return scanner_fail(
            s, start,
            "an entry is missing: this row or the one above has an empty cell at its side");
    r->empty_cells |= delimiter != '|' && margins[0] + margins[1] > 0;
    r->delimiter = delimiter;
    memcpy(r->margins, margins, sizeof margins);
    s->at = line_end(start);
    return reader_add_run(r, 0, start);
}

const struct form delimited_table = {"a delimited table", starts, read_row};
