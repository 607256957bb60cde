/* sum     = [sign] product {sign product}
 * product = power {["*"] power}             a digit needs the "*" before it
 * power   = atom [("^" | "**") exponent]
 * atom    = "(" sum ")" | element | variable
 * A binary polynomial may also be a number in a base that is stated. */
#include "codes/read/polynomial.h"

#include "codes/read/element.h"
#include "runtime/util/buffer.h"
#include "trusted/lp/model.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define SPACE " \t\r\n\\"

enum { MOST_GENERATORS = 16, MOST_BRACKETS = 16 };

struct coefficients {
    int degree; /* -1 for zero */
    unsigned char of[MAX_LENGTH];
};

struct parser {
    int q, m; /* each degree is below m */
    const char *text, *at, *variable;
    char generator;   /* the letter of its name */
    bool z_generates; /* "z" names the generator of GF(4), and not the variable */
    bool high_digit;
    int depth;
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

static int add_term(const struct parser *p, struct coefficients *g, int coefficient,
                    long exponent) {
    if (!coefficient)
        return LCDLP_OK;
    if (exponent >= p->m)
        return FAIL_INPUT(p->error, "a polynomial's degree must be less than %d", p->m);
    g->of[exponent] = alphabet(p->q)->sum[g->of[exponent]][coefficient];
    g->degree = max_int(g->degree, (int)exponent);
    while (g->degree >= 0 && !g->of[g->degree])
        g->degree--;
    return LCDLP_OK;
}

/* Adds factor * x^shift * h to g. */
static int add_multiple(const struct parser *p, struct coefficients *g, int factor, int shift,
                        const struct coefficients *h) {
    for (int i = 0; factor && i <= h->degree; i++)
        TRY(add_term(p, g, alphabet(p->q)->product[factor][h->of[i]], i + shift));
    return LCDLP_OK;
}

static int multiply(const struct parser *p, struct coefficients *g, const struct coefficients *h) {
    struct coefficients product = {.degree = -1};
    for (int i = 0; i <= g->degree; i++)
        TRY(add_multiple(p, &product, g->of[i], i, h));
    *g = product;
    return LCDLP_OK;
}

static const char *take_variable(struct parser *p) {
    static const char *const names[] = {"x_1", "$.1", "x", "X", "y", "t", "D", "z"};
    for (int i = 0; i < COUNT_OF(names) - p->z_generates; i++)
        if (take(p, names[i]))
            return names[i];
    return NULL;
}

/* Sets *value to -1 if none comes next. */
static int take_element(struct parser *p, int *value) {
    p->at += strspn(p->at, " \t\r\n");
    bool variable = *p->at == '$' || (p->at[0] == 'z' && p->at[1] != '2' && !p->z_generates);
    struct element e = variable ? (struct element){0} : element_atom(p->at, p->q);
    if (!e.size && isdigit((unsigned char)*p->at)) {
        e = (struct element){strspn(p->at, "0123456789"), *p->at - '0', 0};
        p->high_digit |= e.value > 1;
        if (e.size > 1)
            return FAIL_INPUT(p->error,
                              "%.*s is no coefficient; for digits in another base, state it, as in "
                              "0xB, 0o13 or 0b1011",
                              min_int(20, (int)e.size), p->at);
    }
    if (e.size && (e.value < 0 || e.value >= p->q))
        return FAIL_INPUT(p->error, "the coefficient %.*s is not an element of GF(%d)",
                          min_int(20, (int)e.size), p->at, p->q);
    if (e.letter && p->generator && e.letter != p->generator)
        return FAIL_INPUT(p->error, "the polynomial has two names for a generator of GF(4)");
    p->generator = (char)(e.letter ? e.letter : p->generator);
    if (p->generator && p->high_digit)
        return FAIL_INPUT(
            p->error,
            "the digits 2 and 3 are ambiguous in a polynomial that names the generator of GF(4)");
    *value = e.size ? e.value : -1;
    p->at += e.size;
    return LCDLP_OK;
}

static int read_sum(struct parser *p, struct coefficients *g);

// NOLINTNEXTLINE(misc-no-recursion)
static int read_atom(struct parser *p, struct coefficients *g) {
    int value;
    *g = (struct coefficients){.degree = -1};
    if (p->depth < MOST_BRACKETS && take(p, "(")) {
        p->depth++;
        TRY(read_sum(p, g));
        p->depth--;
        return take(p, ")") ? LCDLP_OK : not_understood(p);
    }
    TRY(take_element(p, &value));
    if (value >= 0)
        return add_term(p, g, value, 0);
    const char *name = take_variable(p);
    if (!name)
        return not_understood(p);
    if (p->variable && p->variable != name)
        return FAIL_INPUT(p->error, "the polynomial has two variables, %s and %s", p->variable,
                          name);
    p->variable = name;
    g->of[g->degree = 1] = 1;
    return LCDLP_OK;
}

// NOLINTNEXTLINE(misc-no-recursion)
static int read_power(struct parser *p, struct coefficients *g) {
    const char *start = p->at + strspn(p->at, SPACE);
    struct coefficients base;
    char *end;
    TRY(read_atom(p, g));
    bool raised =
        *start != '(' && p->at[-1] != ')' && strcspn(start, "^*") < (size_t)(p->at - start);
    if (raised || (!take(p, "^") && !take(p, "**")))
        return LCDLP_OK;
    bool brace = take(p, "{");
    p->at += strspn(p->at, SPACE);
    if (!isdigit((unsigned char)*p->at))
        return not_understood(p);
    long exponent = strtol(p->at, &end, 10);
    p->at = end;
    base = *g;
    *g = (struct coefficients){0, {1}};
    if (base.degree <= 0 && exponent)
        exponent = 1 + (exponent - 1) % (p->q - 1);
    while (exponent--)
        TRY(multiply(p, g, &base));
    return !brace || take(p, "}") ? LCDLP_OK : not_understood(p);
}

// NOLINTNEXTLINE(misc-no-recursion)
static int read_product(struct parser *p, struct coefficients *g) {
    TRY(read_power(p, g));
    while (take(p, "*") || !strchr("+-),;]^0123456789", p->at[strspn(p->at, SPACE)])) {
        struct coefficients factor;
        TRY(read_power(p, &factor));
        TRY(multiply(p, g, &factor));
    }
    return LCDLP_OK;
}

// NOLINTNEXTLINE(misc-no-recursion)
static int read_sum(struct parser *p, struct coefficients *g) {
    *g = (struct coefficients){.degree = -1};
    for (bool first = true;; first = false) {
        struct coefficients term;
        bool negative = take(p, "-");
        if (!negative && !take(p, "+") && !first)
            return LCDLP_OK;
        TRY(read_product(p, &term));
        TRY(add_multiple(p, g, negative ? alphabet(p->q)->negative[1] : 1, 0, &term));
    }
}

/* The last digit holds the lowest coefficients. */
static int read_digits(struct parser *p, struct coefficients *g, int bits) {
    p->at += strspn(p->at, " :");
    size_t size = strspn(p->at, bits == 4   ? "0123456789abcdefABCDEF"
                                : bits == 3 ? "01234567"
                                            : "01");
    if (p->q != 2)
        return FAIL_INPUT(p->error, "only a binary polynomial can be given as a number");
    *g = (struct coefficients){.degree = -1};
    p->variable = p->variable ? p->variable : "x";
    for (size_t i = 0; i < size; i++) {
        long digit = strtol((char[]){p->at[size - 1 - i], '\0'}, NULL, 16);
        for (int bit = 0; bit < bits; bit++)
            TRY(add_term(p, g, (int)(digit >> bit & 1), (long)i * bits + bit));
    }
    p->at += size;
    return size ? LCDLP_OK : not_understood(p);
}

static int read_polynomial(struct parser *p, struct coefficients *g) {
    if (take(p, "0x") || take(p, "0X") || take(p, "hexadecimal") || take(p, "hex"))
        return read_digits(p, g, 4);
    if (take(p, "0o") || take(p, "octal") || take(p, "oct"))
        return read_digits(p, g, 3);
    if (take(p, "0b") || take(p, "binary"))
        return read_digits(p, g, 1);
    return read_sum(p, g);
}

/* Fills each row of circulants from its first row. */
static void shift_rows(const struct matrix *g, int m, int constant) {
    for (int r = 1; r < g->rows; r++)
        for (int c = 0; r % m && c < g->columns; c++)
            matrix_row(g, r)[c] =
                c % m ? matrix_row(g, r - 1)[c - 1]
                      : alphabet(g->q)->product[constant][matrix_row(g, r - 1)[c + m - 1]];
}

/* Sets *degree to that of the last polynomial. */
static int read_rows(struct parser *p, const struct matrix *g, int *degree) {
    bool bracket = take(p, "[");
    for (int r = 0; r < g->rows; r += p->m)
        for (int c = 0; c < g->columns; c += p->m) {
            struct coefficients h;
            if ((r || c) && !take(p, c ? "," : ";"))
                return not_understood(p);
            TRY(read_polynomial(p, &h));
            memcpy(matrix_row(g, r) + c, h.of, (size_t)p->m);
            *degree = h.degree;
        }
    return (!bracket || take(p, "]")) && !p->at[strspn(p->at, SPACE)] ? LCDLP_OK
                                                                      : not_understood(p);
}

/* For q = 4, "z" is whichever of the variable and the generator has no other name. */
static int read_matrix(struct parser *p, const struct matrix *g, int *degree) {
    struct parser as_generator = *p;
    as_generator.z_generates = true;
    as_generator.error = NULL;
    if (p->q == 4 && strchr(p->text, 'z') && !read_rows(&as_generator, g, degree) &&
        as_generator.variable) {
        p->variable = as_generator.variable;
        return LCDLP_OK;
    }
    TRY(read_rows(p, g, degree));
    if (p->q == 4 && p->variable && *p->variable == 'z' && !p->generator && !strchr(p->text, 'Z'))
        return FAIL_INPUT(p->error,
                          "z may be the variable or the generator of GF(4); write x and w");
    if (!p->variable && p->m > 1 && g->rows == p->m && g->columns > p->m)
        return FAIL_INPUT(p->error, "these may be the coefficients of one polynomial, or constant "
                                    "blocks; write the variable, as in 1+x+x^4 or x^0");
    return LCDLP_OK;
}

static int read_constant(int *constant, int q, const char *text, struct lcdlp_error *error) {
    struct parser p = {q, 1, text, text, .z_generates = q == 4};
    struct coefficients value = {0, {1}};
    if (text && (read_sum(&p, &value) || *p.at || value.degree))
        return FAIL_INPUT(error, "the constant must be a nonzero element of GF(%d)", q);
    *constant = value.of[0];
    return LCDLP_OK;
}

int polynomials_parse(struct matrix *g, int q, int n, const char *constant_text, const char *text,
                      const struct listener *listener, struct lcdlp_error *error) {
    int blocks = 1, generators = 1, constant, degree = 0;
    struct buffer joined = {0};
    TRY(read_constant(&constant, q, constant_text, error));
    for (const char *c = text; *c; c++) {
        blocks += *c == ',' && generators == 1;
        generators += *c == ';';
    }
    if (n % blocks || generators > MOST_GENERATORS)
        return FAIL_INPUT(error,
                          "the length %d must be a multiple of the %d polynomials in a row, and "
                          "there may be %d rows",
                          n, blocks, MOST_GENERATORS);

    /* GAP breaks a long line anywhere, with a backslash. */
    buffer_puts(&joined, "");
    for (const char *c = text; *c; c++)
        if (c[0] == '\\' && (c[1] == '\n' || c[1] == '\r'))
            c += 1 + (c[1] == '\r' && c[2] == '\n');
        else
            buffer_add(&joined, c, 1);
    struct parser p = {q, n / blocks, joined.data, joined.data, .error = error};
    int status = !joined.failed && matrix_init(g, q, generators * p.m, n)
                     ? read_matrix(&p, g, &degree)
                     : FAIL_MEMORY(error);
    buffer_clear(&joined);
    if (status)
        return status;
    shift_rows(g, p.m, constant);
    matrix_reduce(g);
    if (blocks + generators == 2 && g->rows && g->rows != n - degree)
        notify(listener,
               "the polynomial does not divide x^%d - %d; it generates the same code as their "
               "greatest common divisor, of degree %d",
               n, constant, n - g->rows);
    notify(listener, "read %d by %d circulants of size %d, from their polynomials", generators,
           blocks, p.m);
    return LCDLP_OK;
}
