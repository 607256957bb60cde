#include "input/expression.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_."

enum { MAX_DEPTH = 16, WRAPPED_WIDTH = 70 };

/* What a value turned out to be. A FLAT one is left in builder->run. */
enum shape { FLAT, FINISHED };

/* The length of a constructor's name, with its opening bracket, or 0. */
static size_t constructor_size(const char *at) {
    static const char *const names[] = {"array",        "asarray",
                                        "matrix",       "Matrix",
                                        "Mat",          "ImmutableMatrix",
                                        "LinearCode",   "GeneratorMatCode",
                                        "KMatrixSpace", "RMatrixSpace",
                                        "MatrixSpace",  "gf",
                                        "GF",           "GF2",
                                        "GF3"};
    size_t size = strspn(at, NAME_CHARACTERS), spaces = strspn(at + size, " ");
    const char *dot = memrchr(at, '.', size), *name = dot ? dot + 1 : at;
    const char *open = at + size + spaces;
    for (int i = 0; (*open == '(' || *open == '<') && i < COUNT_OF(names); i++)
        if (name + strlen(names[i]) == at + size && strncmp(name, names[i], strlen(names[i])) == 0)
            return strcmp(names[i], "GF") == 0 && isdigit((unsigned char)open[1])
                       ? 0
                       : size + spaces + 1;
    return 0;
}

bool expression_starts(const char *at) {
    return (*at && strchr("[({", *at)) || constructor_size(at) || strncmp(at, "\\begin{", 7) == 0;
}

static int read_environment(struct matrix_builder *p) {
    static const char *const names[] = {"pmatrix}",     "bmatrix}", "Bmatrix}", "matrix}",
                                        "smallmatrix}", "array}",   "tabular}"};
    struct scanner *s = &p->scanner;
    const char *start = s->at;
    int i = 0;
    s->at += strlen("\\begin{");
    while (!scanner_take(s, names[i]))
        if (++i == COUNT_OF(names))
            return scanner_unexpected(s);
    /* The columns of an array, as in {cc|c} or {*{7}{c}}. */
    for (int depth = i >= 5 && scanner_take(s, "{"); depth && *s->at; s->at++)
        depth += (*s->at == '{') - (*s->at == '}');
    int status = scanner_run(s, &p->run, RUN_LATEX);
    if (!status && !(scanner_take(s, "\\end{") && scanner_take(s, names[i])))
        status = scanner_unexpected(s);
    if (!status)
        status = builder_add_run(p, 1U << GAP_LATEX, start);
    return status ? status : builder_finish(p);
}

/* Whether the line breaks in a flat list end rows, as in MATLAB, or only fold a long one. */
static int choose_row_ends(unsigned *ends, const struct matrix_builder *p, const char *open,
                           bool among_rows) {
    const struct run *run = &p->run;
    size_t first = 0, last = 0;
    bool comma = false, equal = true, long_line = false;
    *ends = run_row_ends(run);
    for (const struct run_gap *gap = run->gaps; gap && gap < run->gaps + run->gap_count; gap++) {
        if ((gap->kind != GAP_LINE && gap->kind != GAP_COMMA_LINE) || gap->after == last ||
            gap->after == run->entries.size)
            continue;
        long_line |= !first && gap->at - open >= WRAPPED_WIDTH;
        comma |= gap->kind == GAP_COMMA_LINE;
        first = first ? first : gap->after;
        equal &= gap->after - last == first;
        last = gap->after;
    }
    equal &= run->entries.size - last == first;
    if (!first || (*ends >> GAP_STRING & 1) ||
        (long_line && (among_rows || (!equal && *ends == 1U << GAP_LATEX))) || (comma && !equal))
        return LCDLP_OK;
    if (comma)
        return scanner_fail(
            &p->scanner, open,
            "this list may be one row or several; put each row in brackets of its own");
    *ends |= 1U << GAP_LINE;
    return LCDLP_OK;
}

static int read_value(struct matrix_builder *p, int depth, enum shape *shape);

/* Adds a FLAT value as one row of a larger matrix. */
static int add_inner_row(struct matrix_builder *p, const char *at) {
    if (run_row_ends(&p->run) & ~(1U << GAP_LATEX))
        return scanner_fail(&p->scanner, at, "a row holds a matrix; blocks cannot be joined");
    return p->run.entries.size ? builder_add_run(p, 0, at)
                               : scanner_fail(&p->scanner, at, "this row is empty");
}

/* Multiplying by a unit, as in "*Z(2)^0" or "*One(GF(3))", leaves the code as it is. */
static int read_scaling(struct scanner *s) {
    bool found = false;
    if (!scanner_take(s, "*"))
        return LCDLP_OK;
    int status = scanner_take(s, "One(") ? scanner_field(s, &found) : LCDLP_OK;
    if (status || (found && scanner_take(s, ")")))
        return status;
    if (!scanner_take(s, s->q == 2 ? "Z(2)" : "Z(3)"))
        return scanner_unexpected(s);
    scanner_take(s, "^0");
    return LCDLP_OK;
}

// NOLINTNEXTLINE(misc-no-recursion)
static int read_list(struct matrix_builder *p, int depth, enum shape *shape) {
    struct scanner *s = &p->scanner;
    const char closer[] = {(char)(*s->at == '[' ? ']' : *s->at == '{' ? '}' : ')'), '\0'};
    bool typed, rows = false, matrices = false;
    s->at++;
    int status = scanner_field(s, &typed);
    if (!status && typed && !scanner_take(s, "|"))
        return scanner_unexpected(s);
    *shape = expression_starts(s->at + strspn(s->at, " \t\n")) ? FINISHED : FLAT;
    if (!status && *shape == FLAT)
        status = scanner_run(s, &p->run, depth ? RUN_INNER_LIST : RUN_LIST);
    for (scanner_skip(s, " \t\n"); !status && *shape == FINISHED && expression_starts(s->at);
         scanner_skip(s, " \t\n,;")) {
        const char *start = s->at;
        enum shape inner;
        if (!(status = read_value(p, depth + 1, &inner)) && inner == FLAT)
            status = add_inner_row(p, start);
        rows |= inner == FLAT;
        matrices |= inner == FINISHED;
        if (!status && rows && matrices)
            status = scanner_fail(s, start, "this list holds both rows and matrices");
    }
    if (!status && strncmp(s->at, "...", 3) == 0)
        return scanner_fail(s, s->at,
                            "entries are missing where the dots stand; print the whole matrix");
    if (!status && !scanner_take(s, closer))
        return scanner_unexpected(s);
    return status || *shape == FLAT ? status : builder_finish(p);
}

/* The numbers among a constructor's arguments, and how many values it has had. */
struct call {
    long sizes[2];
    int size_count, lists;
    enum shape shape;
    const char *start;
};

/* A field, a size, a string, a name such as F, or a setting such as dtype=np.uint8. */
static int read_argument(struct scanner *s, struct call *call) {
    bool found;
    char *end;
    int status = scanner_field(s, &found);
    if (status || found)
        return status;
    if (isdigit((unsigned char)*s->at) && call->size_count < 2) {
        call->sizes[call->size_count++] = strtol(s->at, &end, 10);
        s->at = end;
        return LCDLP_OK;
    }
    const char *start = s->at;
    if (scanner_take(s, "order=") && strtol(s->at, NULL, 10) != s->q)
        return scanner_fail(s, start, "the matrix is not over GF(%d)", s->q);
    if (!scanner_take(s, "dtype="))
        scanner_take(s, "sparse=");
    const char *close = *s->at == '"' || *s->at == '\'' ? strchr(s->at + 1, *s->at) : NULL;
    size_t size = close ? (size_t)(close + 1 - s->at) : strspn(s->at, NAME_CHARACTERS);
    if (!size || (s->at == start && !isalpha((unsigned char)s->at[close != NULL])))
        return scanner_unexpected(s);
    s->at += size;
    return LCDLP_OK;
}

static int finish_call(struct matrix_builder *p, const struct call *call, int count_before) {
    struct scanner *s = &p->scanner;
    long size = (long)p->run.entries.size, rows = call->sizes[0], columns = call->sizes[1];
    unsigned ends = 0;
    int status = LCDLP_OK;
    if (call->shape == FLAT && call->lists > 1) {
        status = add_inner_row(p, call->start);
    } else if (call->shape == FLAT && call->size_count == 2) {
        if (rows < 1 || rows > size || columns > size || rows * columns != size)
            return scanner_fail(s, call->start,
                                "a %ld by %ld matrix needs %.0f entries, and the list has %ld",
                                rows, columns, (double)rows * (double)columns, size);
        status = builder_add_run(p, 0, call->start);
        p->rows = (int)rows;
        p->columns = (int)columns;
    } else if (call->shape == FLAT && call->size_count == 1 && rows != size) {
        return scanner_fail(s, call->start,
                            "a flat list needs both its numbers of rows and of columns");
    } else if (call->shape == FLAT && !(status = choose_row_ends(&ends, p, call->start, false))) {
        status = builder_add_run(p, ends, call->start);
    }
    if (status || (status = builder_finish(p)))
        return status;
    if (p->done->count != count_before + 1)
        return scanner_fail(s, call->start, "this should hold one matrix");
    const struct matrix *m = &p->done->list[count_before].matrix;
    if (call->size_count == 2 ? m->rows != rows || m->columns != columns
                              : call->size_count && rows != m->rows && rows != m->columns)
        return scanner_fail(s, call->start,
                            "the matrix has %d rows and %d columns, which is not the size stated",
                            m->rows, m->columns);
    return LCDLP_OK;
}

// NOLINTNEXTLINE(misc-no-recursion)
static int read_call(struct matrix_builder *p, int depth) {
    struct scanner *s = &p->scanner;
    struct call call = {.start = s->at, .shape = FINISHED};
    int status = LCDLP_OK, count_before = p->done->count;
    s->at += constructor_size(s->at);
    const char *closer = s->at[-1] == '<' ? ">" : ")";
    while (!status && (scanner_skip(s, " \t\n,|"), !scanner_take(s, closer))) {
        if (!expression_starts(s->at)) {
            status = read_argument(s, &call);
            continue;
        }
        if (call.lists++ && call.shape == FLAT)
            status = add_inner_row(p, s->at);
        if (!status)
            status = read_value(p, depth + 1, &call.shape);
    }
    /* A space of matrices is applied to its list. */
    if (!status && !call.lists && (scanner_take(s, "!") || *s->at == '(')) {
        bool bracket = s->at[-1] != '!' && scanner_take(s, "(");
        scanner_skip(s, " \t\n");
        status = expression_starts(s->at) ? read_value(p, depth + 1, &call.shape)
                                          : scanner_unexpected(s);
        if (!status && bracket && !scanner_take(s, ")"))
            status = scanner_unexpected(s);
    }
    return status ? status : finish_call(p, &call, count_before);
}

// NOLINTNEXTLINE(misc-no-recursion)
static int read_value(struct matrix_builder *p, int depth, enum shape *shape) {
    struct scanner *s = &p->scanner;
    *shape = FINISHED;
    if (depth > MAX_DEPTH)
        return scanner_fail(s, s->at, "brackets are nested too deeply");
    int status = *s->at == '\\'            ? read_environment(p)
                 : constructor_size(s->at) ? read_call(p, depth)
                                           : read_list(p, depth, shape);
    return status ? status : read_scaling(s);
}

int expression_read(struct matrix_builder *p, bool named, bool *row) {
    struct scanner *s = &p->scanner;
    const char *start = s->at;
    bool nested =
        !strchr("[({", *start) || expression_starts(start + 1 + strspn(start + 1, " \t\n"));
    enum shape shape = FINISHED;
    unsigned ends = 0;
    *row = false;
    int status = nested || named ? builder_finish(p) : LCDLP_OK;
    if (status || (status = read_value(p, 0, &shape)) || shape == FINISHED)
        return status;
    const char *next = s->at + strspn(s->at, " \t,");
    next += *next == '\n' ? 1 + strspn(next + 1, " \t") : 0;
    if ((status = choose_row_ends(&ends, p, start, !named && (p->rows || *next == *start))))
        return status;
    *row = !named && ends == 1U << GAP_LATEX;
    if (!*row)
        status = builder_finish(p);
    if (!status)
        status = builder_add_run(p, ends, start);
    return status || *row ? status : builder_finish(p);
}
