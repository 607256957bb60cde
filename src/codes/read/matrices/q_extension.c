/* The files of Q-Extension and QExtNewEdition: a line "? k n q name", and k rows of digits. The
 * program's output adds the order of the group, as "AUT: 48", and the weight enumerator. */
#include "codes/read/matrices/forms.h"

#include <stdlib.h>
#include <string.h>

static bool starts(struct reader *r) {
    struct scanner s = r->scanner;
    long k;
    return scanner_take(&s, "?") && scanner_number(&s, &k);
}

/* "1+5z^4+2z^5" states the least exponent as the distance. */
static int read_results(struct reader *r) {
    struct scanner *s = &r->scanner;
    for (int status;; s->at = line_end(s->at)) {
        scanner_skip(s, " \t\n");
        const char *end = line_end(s->at), *z = memchr(s->at, 'z', (size_t)(end - s->at));
        if (strncmp(s->at, "AUT", 3) == 0) {
            if ((status = reader_pass_over(r, s->at)))
                return status;
        } else if (z && strncmp(s->at, "1+", 2) == 0 &&
                   s->at + strspn(s->at, DIGITS "z^+{} ") == end) {
            struct stated *stated = &reader_last(r)->stated;
            stated->least = stated->most =
                z[1] == '^' ? (int)(strtol(z + 2 + (z[2] == '{'), NULL, 10) % 10000) : 1;
            stated->line = scanner_line(s, s->at);
        } else {
            return LCDLP_OK;
        }
    }
}

static int read_code(struct reader *r) {
    struct scanner *s = &r->scanner;
    const char *start = s->at++;
    long k = 0, n = 0, q = 0;
    int status = reader_finish(r);
    if (!scanner_number(s, &k) || !scanner_number(s, &n) || !scanner_number(s, &q) ||
        s->at > line_end(start) || !k || !n)
        return scanner_fail(s, start, "this should read \"? k n q\"");
    if (q != s->q)
        return scanner_fail(s, start, "the matrix is over GF(%ld), not GF(%d)", q, s->q);
    if (status || (status = reader_state(r, (struct stated){.n = (int)n}, start)))
        return status;
    r->stated_rows = (int)k;
    for (s->at = line_after(s->at); !status && *s->at && strchr(DIGITS, *s->at) && s->at[1] != '+';
         s->at = line_after(s->at)) {
        const char *row = s->at;
        if (!(status = run_read(&r->run, s, RUN_LINE)))
            status = s->at == line_end(s->at) ? reader_add_run(r, 0, row) : scanner_unexpected(s);
    }
    if (!status && !r->rows)
        return scanner_fail(s, start, "no rows follow this line");
    return status || (status = reader_finish(r)) ? status : read_results(r);
}

const struct form q_extension = {"Q-Extension", starts, read_code};
