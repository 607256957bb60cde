/* Matrices as programs write them: nested lists, constructors, and LaTeX environments. */
#include "codes/read/matrices/forms.h"
#include "codes/read/matrices/operations.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_DEPTH = 16, WRAPPED_WIDTH = 70 };

/* What a value turned out to be. A FLAT one is left in r->run. */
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
                                        "GF3",          "tensor",
                                        "Mod"};
    size_t size = strspn(at, NAME_CHARACTERS "."), spaces = strspn(at + size, " ");
    const char *dot = memrchr(at, '.', size), *name = dot ? dot + 1 : at;
    const char *open = at + size + spaces;
    for (int i = 0; (*open == '(' || *open == '<') && i < COUNT_OF(names); i++)
        if (name + strlen(names[i]) == at + size && strncmp(name, names[i], strlen(names[i])) == 0)
            return strcmp(names[i], "GF") == 0 && isdigit((unsigned char)open[1])
                       ? 0
                       : size + spaces + 1;
    return 0;
}

/* The length of what may stand before a list: Magma's backslash, or a type as in Julia's Bool[1 0].
 */
static size_t list_prefix_size(const char *at) {
    static const char *const prefixes[] = {"\\", "Bool", "Int", "Int8", "Int64", "UInt8"};
    for (int i = 0; i < COUNT_OF(prefixes); i++)
        if (strncmp(at, prefixes[i], strlen(prefixes[i])) == 0 && at[strlen(prefixes[i])] == '[')
            return strlen(prefixes[i]);
    return 0;
}

static bool expression_starts(const char *at) {
    return (*at && strchr("[({", *at)) || constructor_size(at) || list_prefix_size(at) ||
           strncmp(at, "\\begin{", 7) == 0;
}

static int read_environment(struct reader *r) {
    static const char *const names[] = {"pmatrix}",     "bmatrix}", "Bmatrix}", "matrix}",
                                        "smallmatrix}", "array}",   "tabular}"};
    struct scanner *s = &r->scanner;
    const char *start = s->at;
    int i = 0;
    s->at += strlen("\\begin{");
    while (!scanner_take(s, names[i]))
        if (++i == COUNT_OF(names))
            return scanner_unexpected(s);
    /* The columns of an array, as in {cc|c} or {*{7}{c}}. */
    for (int depth = i >= 5 && scanner_take(s, "{"); depth && *s->at; s->at++)
        depth += (*s->at == '{') - (*s->at == '}');
    int status = run_read(&r->run, s, RUN_LATEX);
    if (!status && !(scanner_take(s, "\\end{") && scanner_take(s, names[i])))
        status = scanner_unexpected(s);
    if (!status)
        status = reader_add_run(r, 1U << GAP_LATEX, start);
    return status ? status : reader_finish(r);
}

/* Whether the line breaks in a flat list end rows, as in MATLAB, or only fold a long one. */
static int choose_row_ends(unsigned *ends, const struct reader *r, const char *open,
                           bool among_rows) {
    const struct entry_run *run = &r->run;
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
            &r->scanner, open,
            "this list may be one row or several; put each row in brackets of its own");
    *ends |= 1U << GAP_LINE;
    return LCDLP_OK;
}

static int read_value(struct reader *r, int depth, enum shape *shape);

/* Adds a FLAT value as one row of a larger matrix. */
static int add_inner_row(struct reader *r, const char *at) {
    if (run_row_ends(&r->run) & ~(1U << GAP_LATEX))
        return scanner_fail(&r->scanner, at, "a row holds a matrix; blocks cannot be joined");
    return r->run.entries.size ? reader_add_run(r, 0, at)
                               : scanner_fail(&r->scanner, at, "this row is empty");
}

// NOLINTNEXTLINE(misc-no-recursion)
static int read_list(struct reader *r, int depth, enum shape *shape) {
    struct scanner *s = &r->scanner;
    const char closer[] = {(char)(*s->at == '[' ? ']' : *s->at == '{' ? '}' : ')'), '\0'};
    bool typed, rows = false, matrices = false;
    s->at++;
    if (*closer == '}')
        scanner_take(s, "\"rows\":");
    int status = scanner_field(s, &typed);
    if (!status && typed && !scanner_take(s, "|"))
        return scanner_unexpected(s);
    *shape = expression_starts(s->at + strspn(s->at, " \t\n")) ? FINISHED : FLAT;
    if (!status && *shape == FLAT)
        status = run_read(&r->run, s, depth ? RUN_INNER_LIST : RUN_LIST);
    for (scanner_skip(s, " \t\n"); !status && *shape == FINISHED && expression_starts(s->at);
         scanner_skip(s, " \t\n,;")) {
        const char *start = s->at;
        enum shape inner;
        if (!(status = read_value(r, depth + 1, &inner)) && inner == FLAT)
            status = add_inner_row(r, start);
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
    return status || *shape == FLAT ? status : reader_finish(r);
}

/* The numbers among a constructor's arguments, and how many values it has had. */
struct call {
    long sizes[2];
    int size_count, lists, unknown_names;
    int matrix; /* that one of its arguments names, or -1 */
    enum shape shape;
    const char *start;
};

/* A name is that of a matrix, of a stated size, or else of the field. */
static int read_named_argument(struct reader *r, struct call *call) {
    struct scanner *s = &r->scanner;
    const char *start = s->at;
    size_t size = strspn(start, NAME_CHARACTERS ".");
    int matrix = reader_find_name(r, start, size);
    int stated = size > 1 ? 0 : *start == 'n' ? r->stated.n : *start == 'k' ? r->stated.k : 0;
    if (!isalpha((unsigned char)*start))
        return scanner_unexpected(s);
    s->at += size;
    if (matrix >= 0 && call->matrix < 0)
        call->matrix = matrix;
    else if (stated && call->size_count < 2)
        call->sizes[call->size_count++] = stated;
    else if (matrix >= 0 || call->unknown_names++ || memchr(start, '.', size) ||
             !strchr(",)>| \t\n", *s->at))
        return scanner_fail(s, start, "\"%.*s\" is not known here, so it is not carried out",
                            min_int(30, (int)size), start);
    return LCDLP_OK;
}

/* A field, a size, a string, a name, or a setting such as dtype=np.uint8. */
static int read_argument(struct reader *r, struct call *call) {
    struct scanner *s = &r->scanner;
    const char *start = s->at;
    long order;
    bool found;
    int status = scanner_field(s, &found);
    if (status || found)
        return status;
    if (strncmp(call->start, "Mod(", 4) == 0 && scanner_number(s, &order))
        return order == s->q && order < 4
                   ? LCDLP_OK
                   : scanner_fail(s, start, "the modulus does not give GF(%d)", s->q);
    if (call->size_count < 2 && scanner_number(s, &call->sizes[call->size_count])) {
        call->size_count++;
        return LCDLP_OK;
    }
    if (scanner_take(s, "order="))
        return scanner_number(s, &order) &&
                       (scanner_take(s, "^2") || scanner_take(s, "**2") ? order * order : order) ==
                           s->q
                   ? LCDLP_OK
                   : scanner_fail(s, start, "the order is not %d", s->q);
    bool setting = scanner_take(s, "dtype=") || scanner_take(s, "sparse=");
    const char *close = *s->at == '"' || *s->at == '\'' ? strchr(s->at + 1, *s->at) : NULL;
    if (close && isalpha((unsigned char)s->at[1]))
        s->at = close + 1;
    else if (setting)
        scanner_skip(s, NAME_CHARACTERS ".");
    else
        return read_named_argument(r, call);
    return LCDLP_OK;
}

static int finish_call(struct reader *r, const struct call *call, int count_before) {
    struct scanner *s = &r->scanner;
    long size = (long)r->run.entries.size, rows = call->sizes[0], columns = call->sizes[1];
    unsigned ends = 0;
    int status = LCDLP_OK;
    if (call->shape == FLAT && call->lists > 1) {
        status = add_inner_row(r, call->start);
    } else if (call->shape == FLAT && call->size_count == 2) {
        if (rows < 1 || rows > size || columns > size || rows * columns != size)
            return scanner_fail(s, call->start,
                                "a %ld by %ld matrix needs %.0f entries, and the list has %ld",
                                rows, columns, (double)rows * (double)columns, size);
        status = reader_add_run(r, 0, call->start);
        r->rows = (int)rows;
        r->columns = (int)columns;
    } else if (call->shape == FLAT && call->size_count == 1 && rows != size) {
        return scanner_fail(s, call->start,
                            "a flat list needs both its numbers of rows and of columns");
    } else if (call->shape == FLAT && !(status = choose_row_ends(&ends, r, call->start, false))) {
        status = reader_add_run(r, ends, call->start);
    }
    if (status || (status = reader_finish(r)))
        return status;
    if (r->done->count + (call->matrix >= 0) != count_before + 1)
        return scanner_fail(s, call->start, "this should hold one matrix");
    r->named.matrix = call->matrix >= 0 ? call->matrix : count_before;
    const struct matrix *m = &r->done->list[r->named.matrix].matrix;
    if (call->size_count == 2 ? m->rows != rows || m->columns != columns
                              : call->size_count && rows != m->rows && rows != m->columns)
        return scanner_fail(s, call->start,
                            "the matrix has %d rows and %d columns, which is not the size stated",
                            m->rows, m->columns);
    return LCDLP_OK;
}

// NOLINTNEXTLINE(misc-no-recursion)
static int read_call(struct reader *r, int depth) {
    struct scanner *s = &r->scanner;
    struct call call = {.start = s->at, .shape = FINISHED, .matrix = -1};
    int status = LCDLP_OK, count_before = r->done->count;
    s->at += constructor_size(s->at);
    const char *closer = s->at[-1] == '<' ? ">" : ")";
    while (!status && (scanner_skip(s, " \t\n,|"), !scanner_take(s, closer))) {
        if (!expression_starts(s->at)) {
            status = read_argument(r, &call);
            continue;
        }
        if (call.lists++ && call.shape == FLAT)
            status = add_inner_row(r, s->at);
        if (!status)
            status = read_value(r, depth + 1, &call.shape);
    }
    /* A space of matrices is applied to its list. */
    if (!status && !call.lists && (scanner_take(s, "!") || *s->at == '(')) {
        bool bracket = s->at[-1] != '!' && scanner_take(s, "(");
        scanner_skip(s, " \t\n");
        status = expression_starts(s->at) ? read_value(r, depth + 1, &call.shape)
                                          : scanner_unexpected(s);
        if (!status && bracket && !scanner_take(s, ")"))
            status = scanner_unexpected(s);
    }
    if (status || (status = finish_call(r, &call, count_before)))
        return status;
    /* These programs take an integer modulo 2. */
    bool reduces =
        strchr("mMLKRGI", *call.start) && !(call.start[0] == 'G' && call.start[1] == 'F');
    return reduces && r->done->count > count_before ? operations_refuse_digits(r, call.start)
                                                    : LCDLP_OK;
}

// NOLINTNEXTLINE(misc-no-recursion)
static int read_value(struct reader *r, int depth, enum shape *shape) {
    struct scanner *s = &r->scanner;
    *shape = FINISHED;
    if (depth > MAX_DEPTH)
        return scanner_fail(s, s->at, "brackets are nested too deeply");
    int count_before = r->done->count;
    const char *start = s->at += list_prefix_size(s->at);
    int status = *s->at == '\\'            ? read_environment(r)
                 : constructor_size(s->at) ? read_call(r, depth)
                                           : read_list(r, depth, shape);
    /* A flat list is not yet a matrix. */
    return status || (*shape == FLAT && depth == 0)
               ? status
               : operations_read(r, *shape == FINISHED && r->done->count == count_before + 1,
                                 start);
}

static bool starts_expression(struct reader *r) {
    const char *at = r->scanner.at;
    return expression_starts(at + operations_factor_size(at, r->scanner.q)) ||
           (r->named.at && reader_find_name(r, at, strspn(at, NAME_CHARACTERS)) >= 0);
}

/* All that is attached to it has been read, so only its end may follow. */
static int read_end(struct reader *r, bool row) {
    struct scanner *s = &r->scanner;
    scanner_skip(s, BLANKS ",");
    if (*s->at == ';' || (*s->at == '.' && !row && strchr("\n$\\ ", s->at[1]))) {
        scanner_skip(s, ";.");
        return row && *line_after(s->at) == '[' ? LCDLP_OK : reader_finish(r);
    }
    return !*s->at || strchr("\n$\\[({", *s->at) ? LCDLP_OK : operations_refuse(s, s->at);
}

/* Reads a value. With `row`, a flat list on one line joins the matrix under way. */
static int read_whole(struct reader *r, bool row) {
    struct scanner *s = &r->scanner;
    const char *first = s->at, *start = s->at += operations_factor_size(s->at, s->q);
    enum shape shape = FINISHED;
    unsigned ends = 0;
    if (!expression_starts(start))
        return operations_refuse(s, start);
    int status = read_value(r, 0, &shape);
    if (!status && shape == FLAT) {
        const char *next = s->at + strspn(s->at, " \t,");
        next = *next == '\n' ? line_after(next) : next;
        status = choose_row_ends(&ends, r, start, row && (r->rows || *next == *start));
        row = row && ends == 1U << GAP_LATEX;
        if (!status && (row || !(status = reader_finish(r))))
            status = reader_add_run(r, ends, start);
        if (!status && (row || !(status = reader_finish(r))))
            status = operations_read(r, !row, start);
    }
    if (!status && start > first && r->done->count)
        status = operations_refuse_digits(r, first);
    return status ? status : read_end(r, row);
}

static int read_expression(struct reader *r) {
    TRY(reader_finish(r));
    return read_whole(r, false);
}

const struct form expression = {"an expression in brackets", starts_expression, read_expression};

static bool starts_row(struct reader *r) {
    const char *at = r->scanner.at;
    return !r->named.at && strchr("[({", *at) && strncmp(at, "{\"rows\":", 8) != 0 &&
           !expression_starts(at + 1 + strspn(at + 1, " \t\n"));
}

static int read_row(struct reader *r) {
    TRY(reader_begin_row(r));
    return read_whole(r, true);
}

const struct form bracketed_rows = {"rows in brackets", starts_row, read_row};
