#include "input/polynomial.h"

#include "input/element.h"
#include "trusted/model/model.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define SPACE " \t\r\n\\"

enum { MOST_GENERATORS = 16 };

struct parser {
    int q, m; /* each degree is below m */
    const char *text, *at, *variable;
    struct lcdlp_error *error;
};

static bool take(struct parser *p, const char *text) {
    const char *next = p->at + strspn(p->at, SPACE);
    if (strncmp(next, text, strlen(text)) != 0)
        return false;
    p->at = next + strlen(text);
    return true;
}

static int not_understood(const struct parser *p) {
    return FAIL_INPUT(p->error,
                      "the polynomial is not understood from column %d on; write it as in x^3+x+1",
                      (int)(p->at - p->text) + 1);
}

static int add_term(const struct parser *p, unsigned char *g, int coefficient, long exponent) {
    if (coefficient && exponent >= p->m)
        return FAIL_INPUT(p->error, "a polynomial's degree must be less than %d", p->m);
    if (coefficient)
        g[exponent] = alphabet(p->q)->sum[g[exponent]][coefficient];
    return LCDLP_OK;
}

/* The first name that is used is the only one. */
static bool take_variable(struct parser *p) {
    static const char *const names[] = {"x_1", "$.1", "x", "X", "y", "t", "D", "z"};
    for (int i = 0; i < COUNT_OF(names); i++)
        if ((!p->variable || p->variable == names[i]) && take(p, names[i]))
            return (p->variable = names[i]);
    return false;
}

/* Sets *value to -1 if none comes next. */
static int take_coefficient(struct parser *p, int *value) {
    p->at += strspn(p->at, " \t\r\n");
    const char *start = p->at + (*p->at == '(');
    struct element e = *start == '$' ? (struct element){0} : element_named(start, p->q);
    *value = -1;
    if (!e.size && isdigit((unsigned char)*start)) {
        e = (struct element){strspn(start, "0123456789"), *start - '0', 0};
        if (e.size > 1)
            return FAIL_INPUT(p->error,
                              "%.*s is no coefficient; for digits in another base, state it, as in "
                              "0xB, 0o13 or 0b1011",
                              min_int(20, (int)e.size), start);
    }
    if (!e.size)
        return LCDLP_OK;
    if (e.value < 0 || e.value >= p->q)
        return FAIL_INPUT(p->error, "the coefficient %.*s is not an element of GF(%d)",
                          min_int(20, (int)e.size), start, p->q);
    bool bracket = start > p->at;
    p->at = start + e.size;
    *value = e.value;
    return !bracket || take(p, ")") ? LCDLP_OK : not_understood(p);
}

/* [coefficient [*]] [variable [^ exponent]] */
static int read_term(struct parser *p, unsigned char *g, bool negative) {
    int coefficient, status = take_coefficient(p, &coefficient);
    if (status)
        return status;
    bool times = coefficient >= 0 && take(p, "*");
    long exponent = take_variable(p);
    if (!exponent && (times || coefficient < 0))
        return not_understood(p);
    if (exponent && (take(p, "^") || take(p, "**"))) {
        bool brace = take(p, "{");
        char *end;
        p->at += strspn(p->at, SPACE);
        if (!isdigit((unsigned char)*p->at))
            return not_understood(p);
        exponent = strtol(p->at, &end, 10);
        p->at = end;
        if (brace && !take(p, "}"))
            return not_understood(p);
    }
    coefficient = abs(coefficient);
    return add_term(p, g, negative ? alphabet(p->q)->negative[coefficient] : coefficient, exponent);
}

/* The last digit holds the lowest coefficients. */
static int read_digits(struct parser *p, unsigned char *g, int bits) {
    p->at += strspn(p->at, " :");
    size_t size = strspn(p->at, bits == 4   ? "0123456789abcdefABCDEF"
                                : bits == 3 ? "01234567"
                                            : "01");
    int status = size ? LCDLP_OK : not_understood(p);
    if (p->q != 2)
        return FAIL_INPUT(p->error, "only a binary polynomial can be given as a number");
    for (size_t i = 0; i < size; i++) {
        long digit = strtol((char[]){p->at[size - 1 - i], '\0'}, NULL, 16);
        for (int bit = 0; !status && bit < bits; bit++)
            status = add_term(p, g, (int)(digit >> bit & 1), (long)i * bits + bit);
    }
    p->at += size;
    return status;
}

static int read_polynomial(struct parser *p, unsigned char *g) {
    if (take(p, "0x") || take(p, "0X") || take(p, "hexadecimal") || take(p, "hex"))
        return read_digits(p, g, 4);
    if (take(p, "0o") || take(p, "octal") || take(p, "oct"))
        return read_digits(p, g, 3);
    if (take(p, "0b") || take(p, "binary"))
        return read_digits(p, g, 1);
    for (bool first = true;; first = false) {
        bool negative = take(p, "-");
        if (!negative && !take(p, "+") && !first)
            return LCDLP_OK;
        int status = read_term(p, g, negative);
        if (status)
            return status;
    }
}

/* Returns the degree, or -1 unless g divides x^n - constant. */
static int degree_if_divisor(const unsigned char *g, int q, int n, int constant) {
    const struct alphabet *field = alphabet(q);
    unsigned char rest[MAX_LENGTH + 1] = {field->negative[constant]};
    int degree = n - 1;
    while (degree > 0 && !g[degree])
        degree--;
    rest[n] = 1;
    for (int top = n; g[degree] && top >= degree; top--)
        for (int i = 0,
                 factor = field->negative[field->product[rest[top]][field->inverse[g[degree]]]];
             i <= degree; i++)
            rest[top - degree + i] =
                (unsigned char)field_add_product(q, rest[top - degree + i], factor, g[i]);
    for (int i = 0; i <= n; i++)
        if (rest[i])
            return -1;
    return degree;
}

/* Fills each row of circulants from its first row. */
static void shift_rows(const struct matrix *g, int m, int constant) {
    for (int r = 1; r < g->rows; r++)
        for (int c = 0; r % m && c < g->columns; c++)
            matrix_row(g, r)[c] =
                c % m ? matrix_row(g, r - 1)[c - 1]
                      : alphabet(g->q)->product[constant][matrix_row(g, r - 1)[c + m - 1]];
}

static int read_rows(struct parser *p, const struct matrix *g) {
    bool bracket = take(p, "[");
    for (int r = 0; r < g->rows; r += p->m)
        for (int c = 0; c < g->columns; c += p->m) {
            int status = (r || c) && !take(p, c ? "," : ";")
                             ? not_understood(p)
                             : read_polynomial(p, matrix_row(g, r) + c);
            if (status)
                return status;
        }
    return (!bracket || take(p, "]")) && !p->at[strspn(p->at, SPACE)] ? LCDLP_OK
                                                                      : not_understood(p);
}

int polynomials_parse(struct matrix *g, int q, int n, const char *constant_text, const char *text,
                      const struct listener *listener, struct lcdlp_error *error) {
    int blocks = 1, generators = 1;
    unsigned char constant = !constant_text;
    struct parser p = {q, 1, constant_text, constant_text, NULL, NULL};
    if (constant_text && (read_polynomial(&p, &constant) || *p.at || !constant))
        return FAIL_INPUT(error, "the constant must be a nonzero element of GF(%d)", q);
    for (const char *c = text; *c; c++) {
        blocks += *c == ',' && generators == 1;
        generators += *c == ';';
    }
    if (n % blocks || generators > MOST_GENERATORS)
        return FAIL_INPUT(error,
                          "the length %d must be a multiple of the %d polynomials in a row, and "
                          "there may be %d rows",
                          n, blocks, MOST_GENERATORS);
    p = (struct parser){q, n / blocks, text, text, NULL, error};
    int status = matrix_init(g, q, generators * p.m, n) ? read_rows(&p, g) : FAIL_MEMORY(error);
    if (status)
        return status;
    shift_rows(g, p.m, constant);
    if (blocks + generators == 2) {
        int degree = degree_if_divisor(g->entries, q, n, constant);
        if (degree < 0)
            return FAIL_INPUT(error,
                              "the polynomial does not divide x^%d - %s over GF(%d), so it "
                              "generates no %scyclic code",
                              n, constant_text ? constant_text : "1", q,
                              constant == 1 ? "" : "consta");
        g->rows = n - degree;
    }
    notify(listener, "read %d by %d circulants of size %d, from their polynomials", generators,
           blocks, p.m);
    return LCDLP_OK;
}
