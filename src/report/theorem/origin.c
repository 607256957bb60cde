#include "report/theorem/origin.h"

int origin_put(struct buffer *out, struct record_index *codes, const struct lower_table *table,
               struct cell c, struct lcdlp_error *error) {
    struct lower lower = *lower_table_at(table, c.n, c.k);
    int status = LCDLP_OK;
    if (lower_has_matrix(lower)) {
        buffer_printf(out, "A code with d >= %d is ", lower.d);
        status = derived_origin(out, codes, table, c, error);
        buffer_puts(out, ".\n");
    } else {
        buffer_printf(out,
                      "Counting proves that a code with d >= %d exists. It comes with no matrix.\n",
                      lower.d);
    }
    if (c.q == 4)
        buffer_printf(out, "It gives an entanglement-assisted quantum code [[%d,%d,%d;%d]].\n", c.n,
                      c.k, lower.d, c.n - c.k);
    return status;
}
