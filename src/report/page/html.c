/* Users' text reaches the page only as JSON data, which its script shows as text. */
#include "report/page/html.h"

#include "runtime/util/escape.h"
#include "table/code.h"

/* The page, its style and its scripts, joined and cut at the data by embed.py. */
extern const unsigned char report_head[], report_tail[];

/* [q, n, k, the lower end and its rule, the upper end, published lower and upper, their files,
 * then model, bound, status, lower for each entry] */
static void put_cells(struct buffer *out, const struct report_request *r) {
    const struct bounds *bounds = &r->table->bounds;
    const char *opening = "[";
    for (struct cell cell = {0}; table_next_cell(r->table, &cell, r->selection);) {
        struct published_bound p = published_find(r->comparison, cell);
        struct range range = table_range(r->table, cell);
        int i = bounds_cell_start(bounds, cell),
            end = bounds_is_at(bounds, i, cell) ? bounds_cell_end(bounds, i) : i;
        if (!table_stored(r->table, cell) &&
            !bounds_best(bounds, i, end, selection_models(r->selection)))
            continue;
        buffer_printf(out, "%s%d,%d,%d,%d,%d,%d,%d,%d,%d,%d", opening, cell.q, cell.n, cell.k,
                      range.lower_by ? range.lower : 0, range.lower_by, range.upper, p.lower,
                      p.upper, p.lower_file, p.upper_file);
        for (const struct bound *b = bounds->entries + i; b < bounds->entries + end; b++)
            if (selection_models(r->selection) & MODEL_BIT(b->model))
                buffer_printf(out, ",%d,%d,%d,%d", b->model, b->bound, (int)b->status, b->feasible);
        buffer_puts(out, "]");
        opening = ",\n[";
    }
}

static void put_code(struct buffer *out, const struct packed *code, const char *method) {
    buffer_printf(out, "\"%d,%d,%d\":[", code->q, code->n, code->k);
    buffer_json(out, method);
    buffer_puts(out, ",");
    code_encode_rows(out, code);
    buffer_puts(out, "]");
}

/* "q,n,k": [method, then the rows] */
static int put_codes(struct buffer *out, const struct report_request *r,
                     struct lcdlp_error *error) {
    struct packed code;
    char method[METHOD_SIZE];
    int status = LCDLP_OK, count = 0, d;
    for (struct cell cell = {0}; !status && table_next_cell(r->table, &cell, r->selection);) {
        json_t *record = NULL;
        if (table_range(r->table, cell).lower_by == LOWER_STORED &&
            !(status = table_code_record(&record, r->table, cell, error)) &&
            !json_object_get(record, "recipe") &&
            !(status = code_decode(&code, &d, method, sizeof method, record, error))) {
            buffer_puts(out, count++ ? ",\n" : "");
            put_code(out, &code, method);
        }
        json_decref(record);
    }
    return status;
}

static void put_names(struct buffer *out, const struct report_request *r) {
    struct buffer quoted = {0};
    buffer_puts(out, "\"version\":\"" LCDLP_VERSION "\",\"title\":");
    buffer_json(out, r->title);
    if (r->folder)
        escape_shell(&quoted, r->folder);
    buffer_puts(out, ",\"folder\":");
    buffer_json(out, quoted.size && !quoted.failed ? quoted.data : "");
    out->failed |= quoted.failed;
    buffer_clear(&quoted);
    buffer_puts(out, ",\"models\":[");
    for (int m = 0; m < MODEL_COUNT; m++)
        buffer_printf(out, "%s\"%s\"", m ? "," : "", models[m].name);
    buffer_puts(out, "],\"compared\":[");
    for (int i = 0; i < r->comparison->file_count; i++) {
        buffer_printf(out, "%s{\"lcd\":%s,\"name\":", i ? "," : "",
                      r->comparison->files[i].kind == TABLE_LCD ? "true" : "false");
        buffer_json(out, r->comparison->files[i].name);
        buffer_puts(out, "}");
    }
    buffer_puts(out, "]");
}

int html_report(struct buffer *out, const struct report_request *r, struct lcdlp_error *error) {
    buffer_printf(out, "%s{", (const char *)report_head);
    put_names(out, r);
    buffer_puts(out, ",\"cells\":[\n");
    put_cells(out, r);
    buffer_puts(out, "],\"codes\":{\n");
    int status = put_codes(out, r, error);
    buffer_printf(out, "}}%s", (const char *)report_tail);
    return status;
}
