#include "input/polynomial.h"

#include "trusted/model/model.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const char *skip(const char *at, const char *characters) {
    return at + strspn(at, characters);
}

/* Reads [coefficient [*]] [x [^ exponent]], and returns its end, or NULL. */
static const char *read_term(long *coefficient, long *exponent, const char *at) {
    char *end;
    bool number = isdigit((unsigned char)*at);
    *coefficient = number ? strtol(at, &end, 10) : 1;
    *exponent = 0;
    at = number ? skip(end, " ") : at;
    bool times = number && *at == '*';
    at = times ? skip(at + 1, " ") : at;
    if (*at != 'x' && *at != 'X')
        return number && !times ? at : NULL;
    *exponent = 1;
    at = skip(at + 1, " ");
    size_t power = *at == '^' ? 1 : strncmp(at, "**", 2) == 0 ? 2 : 0;
    if (!power)
        return at;
    at = skip(at + power, " ");
    bool brace = *at == '{';
    if (!isdigit((unsigned char)at[brace]))
        return NULL;
    *exponent = strtol(at + brace, &end, 10);
    return brace && *end != '}' ? NULL : skip(end + brace, " ");
}

static int read_sum(int *g, int q, int n, const char *text, struct lcdlp_error *error) {
    for (const char *at = skip(text, " "), *first = at; at == first || *at;) {
        long coefficient, exponent;
        bool sign = *at == '+' || *at == '-';
        const char *end =
            sign || at == first ? read_term(&coefficient, &exponent, skip(at + sign, " ")) : NULL;
        if (!end)
            return FAIL_INPUT(
                error, "the polynomial is not understood from column %d on; write it as in x^3+x+1",
                (int)(at - text) + 1);
        if (coefficient >= q)
            return FAIL_INPUT(error, "the coefficient %ld is not an element of GF(%d)", coefficient,
                              q);
        if (exponent >= n)
            return FAIL_INPUT(error, "the polynomial's degree must be less than the length %d", n);
        g[exponent] = (g[exponent] + q + (int)(*at == '-' ? -coefficient : coefficient)) % q;
        at = end;
    }
    return LCDLP_OK;
}

int cyclic_code_parse(struct matrix *m, int q, int n, const char *text, struct lcdlp_error *error) {
    int g[MAX_LENGTH + 1] = {0}, rest[MAX_LENGTH + 1] = {q - 1}, degree = n - 1;
    int status = read_sum(g, q, n, text, error);
    if (status)
        return status;
    while (degree > 0 && !g[degree])
        degree--;
    rest[n] = 1;
    /* Each unit is its own inverse. */
    for (int top = n; top >= degree; top--)
        for (int i = 0, factor = rest[top] * g[degree]; i <= degree; i++)
            rest[top - degree + i] = (rest[top - degree + i] + (q - 1) * factor * g[i]) % q;
    for (int i = 0; i <= n; i++)
        if (rest[i])
            return FAIL_INPUT(error,
                              "the polynomial does not divide x^%d - 1 over GF(%d), so it "
                              "generates no cyclic code",
                              n, q);
    if (!matrix_init(m, q, n - degree, n))
        return FAIL_MEMORY(error);
    for (int r = 0; r < m->rows; r++)
        for (int i = 0; i <= degree; i++)
            matrix_row(m, r)[r + i] = (unsigned char)g[i];
    return LCDLP_OK;
}
