#include "codes/read/matrices/operations.h"

#include "codes/read/element.h"

#include <string.h>

size_t operations_factor_size(const char *at, int q) {
    struct scanner s = {.q = q, .at = at};
    struct element e = element_named(at, q);
    bool field = false;
    if (strncmp(at, "One(", 4) == 0 && scanner_take(&s, "One(") && !scanner_field(&s, &field) &&
        field && scanner_take(&s, ")"))
        e = (struct element){(size_t)(s.at - at), 1, 0};
    const char *times = at + e.size + strspn(at + e.size, BLANKS);
    return e.size && e.value > 0 && *times == '*'
               ? (size_t)(times + 1 + strspn(times + 1, " \t\n") - at)
               : 0;
}

int operations_refuse(const struct scanner *s, const char *at) {
    int size = 1 + (int)strspn(at + 1, NAME_CHARACTERS ".");
    return scanner_fail(s, at, "\"%.*s\" is not carried out; give the matrix that results%s",
                        min_int(size, 30), at,
                        memmem(at, (size_t)size, "ual", 3) ? ", or use --parity-check" : "");
}

int operations_refuse_digits(const struct reader *r, const char *start) {
    const struct scanner *s = &r->scanner;
    for (const char *c = start + strcspn(start, "["); s->q == 4 && c + 1 < s->at; c++)
        if (strchr("[, \n", c[0]) && strchr("23", c[1]) && strchr(",] \n", c[2]))
            return scanner_fail(s, c + 1,
                                "GAP, Magma and Sage take this integer modulo 2; write w or w^2");
    return LCDLP_OK;
}

/* A unit leaves the code as it is. */
static int read_factor(struct reader *r, const char *start) {
    struct scanner *s = &r->scanner;
    const char *times = s->at - 1;
    bool found = false;
    int status = operations_refuse_digits(r, start);
    if (status || (scanner_take(s, "One(") && (status = scanner_field(s, &found))))
        return status;
    scanner_skip(s, BLANKS);
    struct element e = element_named(s->at, s->q);
    s->at += e.size;
    return (found ? scanner_take(s, ")") : e.size && e.value > 0) ? LCDLP_OK
                                                                  : operations_refuse(s, times);
}

static int transpose(struct matrix *m, struct lcdlp_error *error) {
    struct matrix turned;
    if (!matrix_init(&turned, m->q, m->columns, m->rows))
        return FAIL_MEMORY(error);
    for (int r = 0; r < m->rows; r++)
        for (int c = 0; c < m->columns; c++)
            matrix_row(&turned, c)[r] = matrix_row(m, r)[c];
    matrix_clear(m);
    *m = turned;
    return LCDLP_OK;
}

static int reshape(struct matrix *m, struct scanner *s) {
    const char *start = s->at;
    long rows, columns;
    bool tuple = scanner_take(s, "(");
    if (!scanner_number(s, &rows) || !scanner_take(s, ",") || !scanner_number(s, &columns) ||
        !scanner_take(s, tuple ? "))" : ")") || rows * columns != (long)m->rows * m->columns)
        return scanner_fail(s, start, "reshape needs two sizes, whose product is %d",
                            m->rows * m->columns);
    m->rows = (int)rows;
    m->columns = (int)columns;
    return LCDLP_OK;
}

int operations_read(struct reader *r, bool is_matrix, const char *start) {
    struct scanner *s = &r->scanner;
    for (int status = LCDLP_OK;;) {
        const char *at = s->at;
        bool method = at[0] == '.' && at[1] && strchr(NAME_CHARACTERS, at[1]);
        if (at[strspn(at, BLANKS)] == '*' && scanner_take(s, "*"))
            status = read_factor(r, start);
        else if (!method)
            return LCDLP_OK;
        else if (is_matrix && (scanner_take(s, ".transpose()") ||
                               (strspn(at + 1, NAME_CHARACTERS) == 1 && scanner_take(s, ".T"))))
            status = transpose(&reader_last(r)->matrix, s->error);
        else if (is_matrix && scanner_take(s, ".reshape("))
            status = reshape(&reader_last(r)->matrix, s);
        else
            return operations_refuse(s, at);
        if (status)
            return status;
    }
}
