/* The statements of a script in GAP, Magma, Sage, Python, MATLAB, Julia or C: one that names a
 * matrix or the field, and one that only asks about a matrix. Any other that uses a matrix is
 * refused. */
#include "codes/read/element.h"
#include "codes/read/matrices/forms.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

static bool is_listed(const char *list, const char *at, size_t size) {
    char word[48];
    return size < sizeof word - 2 &&
           (snprintf(word, sizeof word, " %.*s ", (int)size, at), strstr(list, word));
}

/* The functions that leave a code as it is, and make no other. */
static const char queries[] =
    " Print print printf Display disp show size Length length Dimension dimension rank Rank RankMat"
    " MinimumDistance MinimumWeight minimum_distance WeightDistribution weight_distribution"
    " WeightEnumerator weight_enumerator GeneratorMat GeneratorMatrix generator_matrix IsLCD ";

struct use {
    bool of_matrix;
    const char *unknown; /* the first function that is no query, or else the operator */
    int queries;
};

static struct use use_in_statement(const struct reader *r) {
    const char *start = r->scanner.at, *end = start + strcspn(start, ";\n");
    struct use use = {0};
    for (const char *c = start; c < end; c++) {
        size_t size = strspn(c, NAME_CHARACTERS);
        const char *after = c + size;
        if (size && reader_find_name(r, c, size) >= 0) {
            bool alone = c == start && *after == ';';
            bool worked_on = (*after && strchr("[('^*", *after)) ||
                             (*after == '.' && isalpha((unsigned char)after[1])) ||
                             (c == start && after[0] == ' ' && after[1] && strchr("+-*", after[1]));
            use.of_matrix |=
                alone || worked_on || *after == ')' || (c > start && strchr("(~", c[-1]));
            use.queries += alone;
            use.unknown = !use.unknown && worked_on && *after != '.' ? c : use.unknown;
        } else if (size && *after == '(') {
            use.queries += is_listed(queries, c, size);
            use.unknown = use.unknown || is_listed(queries, c, size) ? use.unknown : c;
        }
        c += size - (size > 0);
    }
    return use;
}

/* The length of "G :=", "G_{1} =", "F<w> :=" or "const int G[3][8] =", or 0. */
static size_t assignment_size(const char *at, struct name *name, long *sizes) {
    const char *c = at;
    size_t size;
    while (size = strspn(c, NAME_CHARACTERS),
           c[size] == ' ' &&
               is_listed(
                   " const static unsigned int char short long bool uint8_t int8_t local let var  ",
                   c, size))
        c += size + strspn(c + size, " ");
    if (!isalpha((unsigned char)*c) && *c != '\\')
        return 0;
    *name = (struct name){c, size, 0};
    struct scanner s = {.at = c + size};
    if (strncmp(c, "return ", 7) == 0 || strncmp(s.at, " <-", 3) == 0)
        return (size_t)(s.at - at) + (s.at[1] == '<' ? 3 : 0);
    for (int i = 0; c > at && i < 2 && scanner_take(&s, "["); i++)
        if (scanner_number(&s, &sizes[i]), !scanner_take(&s, "]"))
            return 0;
    scanner_skip(&s, NAME_CHARACTERS "\\{}^.<>()',");
    scanner_skip(&s, BLANKS);
    s.at += *s.at == ':' || *s.at == '&';
    size = (size_t)(s.at - c);
    if (*s.at != '=' || s.at[1] == '=' || (memchr(c, '(', size) && !memchr(c, ')', size)))
        return 0;
    const char *value = s.at + 1 + strspn(s.at + 1, BLANKS);
    bool parameter = name->size == 1 && strchr("nkdq", *c) && isdigit((unsigned char)*value);
    return parameter ? 0 : (size_t)(s.at + 1 - at);
}

static bool starts_query(struct reader *r) {
    struct name name;
    if (!r->name_count || r->named.at || (!isalpha((unsigned char)*r->scanner.at)))
        return false;
    struct use use = use_in_statement(r);
    bool assigns = assignment_size(r->scanner.at, &name, (long[2]){0});
    return use.of_matrix && (assigns ? use.queries && !use.unknown : !expression.starts(r));
}

static int read_query(struct reader *r) {
    struct scanner *s = &r->scanner;
    struct use use = use_in_statement(r);
    const char *start = s->at, *unknown = use.unknown ? use.unknown : start;
    if (use.unknown || !use.queries)
        return scanner_fail(s, unknown, "\"%.*s\" is not carried out; give the matrix that results",
                            min_int(30, (int)strcspn(unknown, " ;\n")), unknown);
    s->at += strcspn(start, ";\n");
    scanner_skip(s, ";");
    return reader_pass_over(r, start);
}

const struct form script_query = {"a query", starts_query, read_query};

static bool starts_assignment(struct reader *r) {
    struct name name;
    return !r->named.at && assignment_size(r->scanner.at, &name, (long[2]){0});
}

/* Takes the field, or its generator: "GF(4)", "Z(4)", "K.1", "PrimitiveElement(K)" or "F.gen()". */
static int take_field(struct scanner *s, bool *found) {
    scanner_take(s, "galois.");
    int status = scanner_field(s, found);
    if (status || *found)
        return status;
    scanner_skip(s, BLANKS);
    struct element e = element_named(s->at, s->q);
    if (e.size && (*s->at == 'Z' || e.letter == '$')) {
        *found = true;
        if (e.value != min_int(2, s->q - 1))
            return scanner_fail(s, s->at, "this is not the generator of GF(%d)", s->q);
        s->at += e.size;
    } else if (scanner_take(s, "PrimitiveElement(")) {
        scanner_skip(s, NAME_CHARACTERS);
        *found = scanner_take(s, ")");
    } else {
        scanner_skip(s, NAME_CHARACTERS);
        *found = scanner_take(s, ".gen()");
    }
    return LCDLP_OK;
}

static int read_assignment(struct reader *r) {
    struct scanner *s = &r->scanner;
    const char *start = s->at;
    struct name name;
    long sizes[2] = {0};
    bool field;
    const char *value = s->at += assignment_size(start, &name, sizes);
    TRY(reader_finish(r));
    TRY(take_field(s, &field));
    if (field && strchr(";\n", s->at[strspn(s->at, BLANKS)])) {
        scanner_skip(s, BLANKS ";");
        return LCDLP_OK;
    }
    s->at = value;
    r->named = name;
    r->stated_rows = sizes[0] && sizes[1] ? (int)sizes[0] : r->stated_rows;
    return reader_state(r, (struct stated){.n = (int)(sizes[1] ? sizes[1] : sizes[0])}, start);
}

const struct form script_assignment = {"an assignment", starts_assignment, read_assignment};
