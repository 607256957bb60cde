#include "report/generator.h"

void generator_put(struct buffer *out, const struct packed *code, int d, enum dialect dialect) {
    bool digits = dialect == DIALECT_DIGITS;
    int q = code->q;
    if (!digits)
        buffer_printf(out, "%s An LCD [%d,%d] code over GF(%d) with d >= %d\n",
                      dialect == DIALECT_MAGMA ? "//" : "#", code->n, code->k, q, d);
    buffer_printf(out,
                  digits                     ? "%.0d"
                  : dialect == DIALECT_GAP   ? "G := [\n%.0d"
                  : dialect == DIALECT_MAGMA ? "G := Matrix(GF(%d), [\n"
                                             : "G = matrix(GF(%d), [\n",
                  dialect <= DIALECT_GAP ? 0 : q);
    for (int r = 0; r < code->k; r++) {
        for (int c = 0; c < code->n; c++)
            buffer_printf(out, "%s%d", digits ? "" : c ? "," : "[", word_at(code->rows[r], c));
        buffer_puts(out, digits ? "\n" : r + 1 < code->k ? "],\n" : "]]");
    }
    if (dialect == DIALECT_GAP)
        buffer_printf(out, " * Z(%d)^0;;\n# With GUAVA: C := GeneratorMatCode(G, GF(%d));\n", q, q);
    else if (!digits)
        buffer_puts(out, dialect == DIALECT_MAGMA ? ");\n// C := LinearCode(G);\n"
                                                  : ")\n# C = LinearCode(G)\n");
}
