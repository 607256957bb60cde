/* Users' text reaches the page only as JSON data, which its script shows as text. */
#include "report/html.h"

#include "report/escape.h"

/* report.html, report.css and report.js, joined and cut at the data by embed.py. */
extern const unsigned char report_head[], report_tail[];

/* [q, n, k, published lower, published upper, then model, bound, status, lower for each model] */
static void put_cells(struct buffer *out, const struct bounds *bounds,
                      const struct selection *selection, const struct published *comparison) {
    const char *opening = "[";
    for (int i = 0, end; i < bounds->count; i = end) {
        struct cell cell = bounds->entries[i].cell;
        struct published_bound published = published_find(comparison, cell);
        end = bounds_cell_end(bounds, i);
        if (!selection_has_cell(selection, cell) ||
            !bounds_best(bounds, i, end, selection_models(selection)))
            continue;
        buffer_printf(out, "%s%d,%d,%d,%d,%d", opening, cell.q, cell.n, cell.k, published.lower,
                      published.upper);
        for (const struct bound *b = bounds->entries + i; b < bounds->entries + end; b++)
            if ((selection_models(selection) & MODEL_BIT(b->model)) &&
                b->status != STATUS_CONDITIONAL)
                buffer_printf(out, ",%d,%d,%d,%d", b->model, b->bound, (int)b->status, b->lower);
        buffer_puts(out, "]");
        opening = ",\n[";
    }
}

void html_report(struct buffer *out, const char *title, const struct bounds *bounds,
                 const struct selection *selection, const struct published *comparison) {
    buffer_puts(out, (const char *)report_head);
    buffer_puts(out, "{\"version\":\"" LCDLP_VERSION "\",\"title\":");
    buffer_json(out, title);
    buffer_puts(out, ",\"models\":[");
    for (int m = 0; m < MODEL_COUNT; m++)
        buffer_printf(out, "%s\"%s\"", m ? "," : "", models[m].name);
    buffer_puts(out, "],\"compared\":[");
    for (int i = 0; i < comparison->file_count; i++) {
        buffer_printf(out, "%s{\"lcd\":%s,\"path\":", i ? "," : "",
                      comparison->files[i].kind == TABLE_LCD ? "true" : "false");
        buffer_json(out, comparison->files[i].path);
        buffer_puts(out, "}");
    }
    buffer_puts(out, "],\"cells\":[\n");
    put_cells(out, bounds, selection, comparison);
    buffer_puts(out, "]}");
    buffer_puts(out, (const char *)report_tail);
}
