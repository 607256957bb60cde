#include "table/code.h"

#include "codes/derive.h"
#include "table/shipped/shipped.h"

static enum lower_rule rule_at(struct table *table, struct cell cell) {
    return table_range(table, cell).code.rule;
}

static bool is_derived(enum lower_rule rule) {
    return rule >= LOWER_ZERO_COLUMN && rule <= LOWER_SIMPLEX;
}

struct cell table_code_root(struct table *table, struct cell cell) {
    while (is_derived(rule_at(table, cell)))
        cell = lower_source(cell, rule_at(table, cell));
    return cell;
}

int table_code_record(json_t **record, struct table *table, struct cell cell,
                      struct lcdlp_error *error) {
    const struct index_entry *own =
        table->results ? codes_best(&table->results->records, cell) : NULL;
    const char *line;
    *record = NULL;
    if (own && (!table->shipped || own->claim.item.d >= shipped_code(cell)))
        return index_parse(record, &table->results->records, own, error);
    TRY(shipped_code_line(&line, &table->shipped_codes, cell, error));
    return json_parse(record, line, strcspn(line, "\n"), error);
}

static int read_stored(struct packed *code, char *method, struct table *table, struct cell cell,
                       struct lcdlp_error *error) {
    json_t *record;
    int d, status = table_code_record(&record, table, cell, error);
    if (!status)
        status = code_decode(code, &d, method, METHOD_SIZE, record, error);
    json_decref(record);
    return status;
}

// NOLINTNEXTLINE(misc-no-recursion)
int table_code_matrix(struct matrix *m, struct table *table, struct cell cell,
                      struct lcdlp_error *error) {
    enum lower_rule rule = rule_at(table, cell);
    struct packed code;
    char method[METHOD_SIZE];
    *m = (struct matrix){0};
    if (is_derived(rule)) {
        TRY(table_code_matrix(m, table, lower_source(cell, rule), error));
        return derive_step(m, rule) ? LCDLP_OK : FAIL_MEMORY(error);
    }
    if (rule != LOWER_STORED)
        return derive_trivial(m, cell) ? LCDLP_OK : FAIL_MEMORY(error);
    TRY(read_stored(&code, method, table, cell, error));
    if (!matrix_init(m, cell.q, cell.k, cell.n))
        return FAIL_MEMORY(error);
    for (int i = 0; i < cell.k * cell.n; i++)
        m->entries[i] = (unsigned char)word_at(code.rows[i / cell.n], i % cell.n);
    return LCDLP_OK;
}

// NOLINTNEXTLINE(misc-no-recursion)
static void put_rules(struct buffer *out, struct table *table, struct cell cell) {
    enum lower_rule rule = rule_at(table, cell);
    struct cell from = cell;
    int count = 0;
    if (!is_derived(rule))
        return;
    for (; rule_at(table, from) == rule; count++)
        from = lower_source(from, rule);
    put_rules(out, table, from);
    struct simplex_code s = simplex_of(cell.q, cell.k);
    if (rule == LOWER_SUBCODE)
        buffer_printf(out, "; then an LCD subcode of dimension %d", cell.k);
    else if (rule == LOWER_SIMPLEX)
        buffer_printf(out, "; then %d cop%s of the [%d,%d] simplex code appended", count * s.copies,
                      count * s.copies > 1 ? "ies" : "y", s.length / s.copies, cell.k);
    else
        buffer_printf(out, "; then %d zero column%s", count, count > 1 ? "s" : "");
}

int table_code_origin(struct buffer *out, struct table *table, struct cell cell,
                      struct lcdlp_error *error) {
    struct range root = table_range(table, table_code_root(table, cell));
    struct packed code;
    char method[METHOD_SIZE] = "";
    if (root.code.rule == LOWER_STORED)
        TRY(read_stored(&code, method, table, root.cell, error));
    buffer_printf(out, "the %s [%d,%d,%d] code", lower_rule_names[root.code.rule], root.cell.n,
                  root.cell.k, root.code.d);
    buffer_printf(out, *method ? " (%s)" : "%s", method);
    put_rules(out, table, cell);
    return LCDLP_OK;
}
