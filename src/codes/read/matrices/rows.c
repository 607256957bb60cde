/* A row on each line, with its entries packed or apart, perhaps below a line of sizes. */
#include "codes/read/matrices/forms.h"

#include <ctype.h>
#include <string.h>

/* Takes a line of two or three numbers, and returns how many. */
static int take_sizes(struct scanner *s, long *sizes) {
    int count = 0;
    for (; count < 3 && isdigit((unsigned char)*s->at) && scanner_number(s, &sizes[count]); count++)
        scanner_skip(s, BLANKS ",;x");
    return s->at == line_end(s->at) ? count : 0;
}

/* The number of entries in the row below the line. */
static int length_below(struct reader *r) {
    struct scanner s = r->scanner;
    struct notation notation = r->run.notation;
    s.at = line_end(s.at);
    s.error = NULL;
    scanner_skip(&s, " \t\n[(");
    int status = run_read(&r->run, &s, RUN_LINE);
    r->run.notation = notation;
    return status ? 0 : (int)r->run.entries.size;
}

/* Sizes are no row of the matrix below: there are too few of them. */
static bool starts_header(struct reader *r) {
    struct scanner s = r->scanner;
    long sizes[3] = {0};
    int count = scanner_starts_line(&s) ? take_sizes(&s, sizes) : 0;
    if (count < 2 || *r->scanner.at == '0' || !sizes[1])
        return false;
    int own = run_try_line(&r->run, &s, r->scanner.at), below = length_below(r);
    return below && below != own &&
           (below == sizes[0] || below == sizes[1] || (!own && below > count));
}

/* The length tells "k n" and "k n q" from "n k", "n k d" and "n k q", and those from "q n k". */
static int read_header(struct reader *r) {
    struct scanner *s = &r->scanner;
    const char *start = s->at;
    long v[3] = {0};
    int n = length_below(r), count = take_sizes(s, v), status = reader_finish(r);
    struct stated stated = {.n = n};
    if (v[0] == n) {
        stated.k = (int)v[1];
        stated.least = stated.most = v[2] == s->q ? 0 : (int)v[2];
    } else if (v[1] == n && (count == 2 || v[2] == s->q || v[0] == s->q)) {
        stated.k = (int)(count == 2 || v[2] == s->q ? v[0] : v[2]);
    }
    if (!stated.k)
        return scanner_fail(
            s, start,
            "these numbers are not the sizes of a matrix over GF(%d) with %d columns, "
            "as \"k n\", \"k n q\", \"n k\" or \"n k d\"",
            s->q, n);
    r->stated_rows = stated.least ? 0 : stated.k;
    return status ? status : reader_state(r, stated, start);
}

const struct form header_line = {"sizes", starts_header, read_header};

static bool starts_row(struct reader *r) {
    (void)r;
    return true;
}

/* Names the form if every line from here to a blank one is a number in another base. */
static const char *other_base(const char *at) {
    bool octal = true, high = false;
    for (; *at && *at != '\n'; at = line_after(at)) {
        const char *digits = at + (at[0] == '0' && at[1] && strchr("xXo", at[1]) ? 2 : 0);
        size_t size = strspn(digits, DIGITS "abcdefABCDEF");
        if (digits + size + strspn(digits + size, BLANKS ",") != line_end(at) || size > 300)
            return NULL;
        octal &= strspn(digits, "01234567") == size && (digits == at || at[1] == 'o');
        high |= digits > at || strspn(digits, "01") < size;
    }
    return !high ? NULL : octal ? "octal" : "hexadecimal";
}

static int read_row(struct reader *r) {
    struct scanner *s = &r->scanner;
    const char *start = s->at;
    TRY(reader_begin_row(r));
    int status = LCDLP_OK;
    if (!(status = run_read(&r->run, s, RUN_LINE)) && *s->at && *s->at != '\n' && *s->at != '$')
        status = scanner_unexpected(s);
    const char *base = status == LCDLP_BAD_INPUT && !r->rows ? other_base(start) : NULL;
    if (base && s->error) {
        struct lcdlp_error cause = *s->error;
        return FAIL_INPUT(s->error,
                          "%s; if the rows are %s numbers, write them out in digits of the field",
                          cause.message, base);
    }
    for (const char *tab = start; !status && (tab = memchr(tab, '\t', (size_t)(s->at - tab)));
         tab++)
        if (tab[1] == '\t' && tab + strspn(tab, BLANKS) < s->at)
            return scanner_fail(s, tab + 1, "an entry is missing here: the cell is empty");
    if (!status && s->at == start)
        return scanner_unexpected(s);
    return status ? status : reader_add_run(r, run_row_ends(&r->run), start);
}

const struct form plain_rows = {"a row on each line", starts_row, read_row};
