#include "table/derived.h"

#include "codes/derive.h"

const char *const lower_rule_names[LOWER_GILBERT_VARSHAMOV + 1] = {
    "", "stored", "whole space", "zero sum", "zero column", "subcode", "simplex", "counting"};

static int distance_in(const void *stored, struct cell cell) {
    return lower_bound_at(stored, cell);
}

bool lower_ends_of(struct lower_ends *ends, const struct lower_bounds *stored, int longest) {
    for (int q = MIN_Q; q <= MAX_Q; q++)
        if (!lower_table_fill(&ends->of[q - MIN_Q], q, longest, false, distance_in, stored))
            return false;
    return true;
}

void lower_ends_clear(struct lower_ends *ends) {
    for (int i = 0; i < ALPHABETS; i++)
        lower_table_clear(&ends->of[i]);
}

struct lower lower_end(const struct lower_ends *ends, struct cell cell) {
    const struct lower_table *table = &ends->of[cell.q - MIN_Q];
    return table->entries && cell.n <= table->longest && lower_table_at(table, cell.n, cell.k)->d
               ? *lower_table_at(table, cell.n, cell.k)
               : (struct lower){1, LOWER_NONE};
}

static enum lower_rule rule_at(const struct lower_table *table, struct cell cell) {
    return lower_table_at(table, cell.n, cell.k)->rule;
}

static bool is_derived(enum lower_rule rule) {
    return rule >= LOWER_ZERO_COLUMN && rule <= LOWER_SIMPLEX;
}

struct cell derived_root(const struct lower_table *table, struct cell cell) {
    while (is_derived(rule_at(table, cell)))
        cell = lower_source(cell, rule_at(table, cell));
    return cell;
}

const struct index_entry *derived_entry(const struct record_index *c,
                                        const struct lower_table *table, struct cell cell) {
    const struct index_entry *best = NULL;
    for (const struct index_entry *e = c->entries + index_cell_start(c, cell);
         e < c->entries + c->count && !cell_compare(e->claim.item.cell, cell); e++)
        if (e->claim.kind == CLAIM_CODE &&
            e->claim.item.d == lower_table_at(table, cell.n, cell.k)->d &&
            (!best || e->standing > best->standing))
            best = e;
    return best;
}

static int read_root(struct packed *code, char *method, struct record_index *c,
                     const struct lower_table *table, struct cell cell, struct lcdlp_error *error) {
    const struct index_entry *entry = derived_entry(c, table, cell);
    return entry ? codes_read(code, method, METHOD_SIZE, c, entry, error)
                 : REFUSE(error, "%s lacks its code for q=%d n=%d k=%d", c->folder, cell.q, cell.n,
                          cell.k);
}

static int stored_matrix(struct matrix *m, struct record_index *c, const struct lower_table *table,
                         struct cell cell, struct lcdlp_error *error) {
    struct packed code;
    char method[METHOD_SIZE];
    int status = read_root(&code, method, c, table, cell, error);
    if (!status && !matrix_init(m, cell.q, cell.k, cell.n))
        return FAIL_MEMORY(error);
    for (int i = 0; !status && i < cell.k * cell.n; i++)
        m->entries[i] = (unsigned char)word_at(code.rows[i / cell.n], i % cell.n);
    return status;
}

// NOLINTNEXTLINE(misc-no-recursion)
int derived_code(struct matrix *m, struct record_index *c, const struct lower_table *table,
                 struct cell cell, struct lcdlp_error *error) {
    enum lower_rule rule = rule_at(table, cell);
    int status = LCDLP_OK;
    *m = (struct matrix){0};
    if (is_derived(rule))
        return (status = derived_code(m, c, table, lower_source(cell, rule), error)) ||
                       derive_step(m, rule)
                   ? status
                   : FAIL_MEMORY(error);
    return rule == LOWER_STORED      ? stored_matrix(m, c, table, cell, error)
           : derive_trivial(m, cell) ? LCDLP_OK
                                     : FAIL_MEMORY(error);
}

// NOLINTNEXTLINE(misc-no-recursion)
static void put_rules(struct buffer *out, const struct lower_table *table, struct cell cell) {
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

int derived_origin(struct buffer *out, struct record_index *c, const struct lower_table *table,
                   struct cell cell, struct lcdlp_error *error) {
    struct cell root = derived_root(table, cell);
    enum lower_rule rule = rule_at(table, root);
    struct packed code;
    char method[METHOD_SIZE] = "";
    int status =
        c && rule == LOWER_STORED ? read_root(&code, method, c, table, root, error) : LCDLP_OK;
    buffer_printf(out, "the %s [%d,%d,%d] code", lower_rule_names[rule], root.n, root.k,
                  lower_table_at(table, root.n, root.k)->d);
    buffer_printf(out, *method ? " (%s)" : "%s", method);
    put_rules(out, table, cell);
    return status;
}
