#include "store/bounds.h"

#include "base/file.h"
#include "proof/codec.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

void bounds_clear(struct bounds *bounds) {
    free(bounds->entries);
    *bounds = (struct bounds){0};
}

bool bounds_add(struct bounds *bounds, struct bound bound) {
    if (!GROW(bounds->entries, bounds->capacity, bounds->count + 1))
        return false;
    bounds->entries[bounds->count++] = bound;
    return true;
}

static int compare(const void *left, const void *right) {
    const struct bound *a = left, *b = right;
    int order = cell_compare(a->cell, b->cell);
    return order ? order : strcmp(models[a->model].name, models[b->model].name);
}

static void sort_from(struct bounds *bounds, int first) {
    if (bounds->count > first)
        qsort(bounds->entries + first, (size_t)(bounds->count - first), sizeof(struct bound),
              compare);
}

bool bounds_add_cell(struct bounds *bounds, const struct progress *progress, unsigned model_set) {
    int first = bounds->count;
    for (int m = 0; m < MODEL_COUNT; m++) {
        struct bound bound;
        if ((model_set & MODEL_BIT(m)) && progress_bound(&bound, progress, m) &&
            !bounds_add(bounds, bound))
            return false;
    }
    sort_from(bounds, first);
    return true;
}

bool bounds_of_ledger(struct bounds *bounds, const struct ledger *ledger) {
    bounds->count = 0;
    LEDGER_FOREACH (progress, ledger)
        if (!bounds_add_cell(bounds, progress, progress->wanted))
            return false;
    return true;
}

const struct bound *bounds_find(const struct bounds *bounds, struct cell cell, int model) {
    struct bound key = {.cell = cell, .model = model};
    if (bounds->count == 0)
        return NULL;
    return bsearch(&key, bounds->entries, (size_t)bounds->count, sizeof key, compare);
}

/* jansson reads one entry at a time here: its tree of a whole table would take 200 MB. */
struct reader {
    const char *at, *end;
    struct lcdlp_error *error;
};

static bool accept(struct reader *r, char c) {
    while (r->at < r->end && isspace((unsigned char)*r->at))
        r->at++;
    if (r->at == r->end || *r->at != c)
        return false;
    r->at++;
    return true;
}

static int expect(struct reader *r, char c) {
    return accept(r, c) ? LCDLP_OK : FAIL(r->error, LCDLP_FAILED, "malformed JSON: no '%c'", c);
}

static json_t *next_value(struct reader *r) {
    json_error_t syntax;
    json_t *value =
        json_loadb(r->at, (size_t)(r->end - r->at),
                   JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK | JSON_REJECT_DUPLICATES, &syntax);
    if (value)
        r->at += syntax.position;
    else
        error_set(r->error, "malformed JSON: %s", syntax.text);
    return value;
}

static int decode_entry(struct bound *bound, const json_t *object, struct lcdlp_error *error) {
    if (json_cell_and_model(&bound->cell, &bound->model, object, error))
        return LCDLP_FAILED;
    if (json_member_int(&bound->bound, object, "bound", 1, singleton_bound(bound->cell), error)) {
        error_prefix(error, "%s q=%d n=%d k=%d", models[bound->model].name, bound->cell.q,
                     bound->cell.n, bound->cell.k);
        return LCDLP_FAILED;
    }
    bound->lower = bound->bound;
    if (json_object_get(object, "lower") &&
        json_member_int(&bound->lower, object, "lower", 1, bound->bound, error))
        return LCDLP_FAILED;
    const char *status = json_string_value(json_object_get(object, "status"));
    for (int s = 0; status && s < COUNT_OF(status_names); s++)
        if (strcmp(status, status_names[s]) == 0) {
            bound->status = (enum bound_status)s;
            return LCDLP_OK;
        }
    return FAIL(error, LCDLP_FAILED, "\"status\" must be certified, screened or undecided");
}

static int read_entries(struct bounds *bounds, struct reader *r) {
    int status = expect(r, '[');
    if (status || accept(r, ']'))
        return status;
    do {
        struct bound bound;
        json_t *object = next_value(r);
        status = object ? decode_entry(&bound, object, r->error) : LCDLP_FAILED;
        json_decref(object);
        if (status) {
            error_prefix(r->error, "entry %d", bounds->count + 1);
            return status;
        }
        if (!bounds_add(bounds, bound))
            return FAIL_MEMORY(r->error);
    } while (accept(r, ','));
    return expect(r, ']');
}

static int check_format(const json_t *value, struct lcdlp_error *error) {
    if (json_integer_value(value) > RESULTS_FORMAT)
        return FAIL_INPUT(error, "format %lld needs a later lcdlp; this one reads format %d",
                          json_integer_value(value), RESULTS_FORMAT);
    if (json_integer_value(value) < 1)
        return FAIL(error, LCDLP_FAILED, "\"format\" must be a positive integer");
    return LCDLP_OK;
}

enum { SEEN_FORMAT = 1, SEEN_BOUNDS = 2 };

static int read_member(struct bounds *bounds, struct reader *r, unsigned *seen) {
    json_t *key = next_value(r), *value = NULL;
    const char *name = json_string_value(key);
    int status = name ? expect(r, ':') : FAIL(r->error, LCDLP_FAILED, "malformed JSON: no key");
    unsigned which = 0;
    if (!status)
        which = !strcmp(name, "format") ? SEEN_FORMAT : !strcmp(name, "bounds") ? SEEN_BOUNDS : 0;
    if (*seen & which)
        status = FAIL(r->error, LCDLP_FAILED, "the key \"%s\" is repeated", name);
    else if (which == SEEN_BOUNDS)
        status = read_entries(bounds, r);
    else if (!status && !(value = next_value(r)))
        status = LCDLP_FAILED;
    else if (which == SEEN_FORMAT)
        status = check_format(value, r->error);
    *seen |= which;
    json_decref(key);
    json_decref(value);
    return status;
}

int bounds_parse(struct bounds *bounds, const char *text, size_t size, struct lcdlp_error *error) {
    struct reader r = {text, text + size, error};
    unsigned seen = 0;
    bounds->count = 0;
    int status = expect(&r, '{');
    for (bool more = true; !status && more; more = accept(&r, ','))
        status = read_member(bounds, &r, &seen);
    if (status || (status = expect(&r, '}')))
        return status;
    if (accept(&r, '\0') || r.at != r.end || seen != (SEEN_FORMAT | SEEN_BOUNDS))
        return FAIL(error, LCDLP_FAILED, "expected one object with \"format\" and \"bounds\"");
    sort_from(bounds, 0);
    for (const struct bound *b = bounds->entries; b && b + 1 < bounds->entries + bounds->count; b++)
        if (compare(b, b + 1) == 0)
            return FAIL(error, LCDLP_FAILED, "%s q=%d n=%d k=%d is listed twice",
                        models[b->model].name, b->cell.q, b->cell.n, b->cell.k);
    return LCDLP_OK;
}

int results_require(const char *folder, struct lcdlp_error *error) {
    if (path_exists(path_join(folder, BOUNDS_FILE).text))
        return LCDLP_OK;
    return FAIL_INPUT(error, "%s is not a results folder: it has no " BOUNDS_FILE, folder);
}

int bounds_read(struct bounds *bounds, const char *folder, struct lcdlp_error *error) {
    struct path path = path_join(folder, BOUNDS_FILE);
    struct buffer text = {0};
    int status = results_require(folder, error);
    if (!status && !(status = file_read(&text, path.text, (size_t)1 << 30, error)) &&
        (status = bounds_parse(bounds, text.data, text.size, error)))
        error_prefix(error, "%s", path.text);
    buffer_clear(&text);
    return status;
}

static void bounds_format(struct buffer *out, const struct bounds *bounds) {
    buffer_printf(out, "{\"format\":%d,\"bounds\":[", RESULTS_FORMAT);
    for (int i = 0; i < bounds->count; i++) {
        const struct bound *b = &bounds->entries[i];
        buffer_printf(out,
                      "%s\n{\"q\":%d,\"n\":%d,\"k\":%d,\"model\":\"%s\",\"bound\":%d,"
                      "\"status\":\"%s\"",
                      i ? "," : "", b->cell.q, b->cell.n, b->cell.k, models[b->model].name,
                      b->bound, status_names[b->status]);
        if (b->status == STATUS_UNDECIDED)
            buffer_printf(out, ",\"lower\":%d", b->lower);
        buffer_puts(out, "}");
    }
    buffer_puts(out, "\n]}\n");
}

int bounds_write(const struct bounds *bounds, const char *folder, struct lcdlp_error *error) {
    struct buffer text = {0};
    bounds_format(&text, bounds);
    int status = file_replace(path_join(folder, BOUNDS_FILE).text, &text, error);
    buffer_clear(&text);
    return status;
}
