#include "table/code.h"

#include "table/shipped/shipped.h"
#include "trusted/codes/derive.h"

static enum lower_rule rule_at(struct table *table, struct cell cell) {
    return table_code(table, cell).rule;
}

static bool is_derived(enum lower_rule rule) {
    return rule >= LOWER_ZERO_COLUMN && rule <= LOWER_PARITY;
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

// NOLINTNEXTLINE(misc-no-recursion)
int table_code_matrix(struct generator *code, struct table *table, struct cell cell,
                      struct lcdlp_error *error) {
    struct lower lower = table_code(table, cell);
    json_t *record = NULL;
    int status = LCDLP_OK;
    *code = (struct generator){0};
    if (is_derived(lower.rule)) {
        TRY(table_code_matrix(code, table, lower_source(cell, lower.rule), error));
        derive_step(code, lower.rule);
    } else if (lower.rule != LOWER_STORED) {
        *code = derive_trivial(cell);
    } else if (!(status = table_code_record(&record, table, cell, error))) {
        status = code_build(code, record, error);
    }
    json_decref(record);
    code->d = lower.d;
    return code->failed ? FAIL_MEMORY(error) : status;
}

// NOLINTNEXTLINE(misc-no-recursion)
void table_code_rules(struct table *table, struct cell cell, rule_visitor *visit, void *context) {
    enum lower_rule rule = rule_at(table, cell);
    struct cell from = cell;
    int count = 0;
    if (!is_derived(rule))
        return;
    for (; rule_at(table, from) == rule; count++)
        from = lower_source(from, rule);
    table_code_rules(table, from, visit, context);
    visit(context, cell, table_code(table, cell), count);
}

static void put_rule(void *out, struct cell cell, struct lower lower, int count) {
    enum lower_rule rule = lower.rule;
    struct simplex_code s = simplex_of(cell.q, cell.k);
    if (rule == LOWER_SUBCODE)
        buffer_printf(out, "; then an LCD subcode of dimension %d", cell.k);
    else if (rule == LOWER_PARITY)
        buffer_puts(out, "; then a parity column");
    else if (rule == LOWER_SIMPLEX)
        buffer_printf(out, "; then %d cop%s of the [%d,%d] simplex code appended", count * s.copies,
                      count * s.copies > 1 ? "ies" : "y", s.length / s.copies, cell.k);
    else
        buffer_printf(out, "; then %d zero column%s", count, count > 1 ? "s" : "");
}

int table_code_origin(struct buffer *out, struct table *table, struct cell cell,
                      struct lcdlp_error *error) {
    struct range root = table_range(table, table_code_root(table, cell));
    json_t *record = NULL;
    if (root.code.rule == LOWER_STORED)
        TRY(table_code_record(&record, table, root.cell, error));
    buffer_printf(out, "the %s [%d,%d,%d] code", lower_rule_names[root.code.rule], root.cell.n,
                  root.cell.k, root.code.d);
    if (*json_member_text(record, "method")) {
        buffer_puts(out, " (");
        code_put_method(out, record);
        buffer_puts(out, ")");
    }
    json_decref(record);
    table_code_rules(table, cell, put_rule, out);
    return LCDLP_OK;
}
