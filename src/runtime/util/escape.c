#include "runtime/util/escape.h"

#include <string.h>

void escape_latex(struct buffer *out, const char *text, size_t size) {
    for (size_t i = 0; i < size; i++) {
        unsigned char c = (unsigned char)text[i];
        if (c < ' ' || c > '~') {
            /* pdflatex stops at most characters beyond ASCII. */
            if (c < 0x80 || c >= 0xc0)
                buffer_puts(out, "?");
        } else if (strchr("#$%&_{}", c)) {
            buffer_printf(out, "\\%c", c);
        } else if (strchr("<>|", c)) {
            buffer_printf(out, "$%c$", c);
        } else if (strchr("\\^~\"", c)) {
            buffer_printf(out, "\\texttt{\\char%d}", c);
        } else {
            buffer_printf(out, strchr("[]*`", c) ? "{%c}" : "%c", c);
        }
    }
}

void escape_markdown(struct buffer *out, const char *text, size_t size) {
    for (size_t i = 0; i < size; i++)
        buffer_printf(out, strchr("\\`*_[]<>|&#~$", text[i]) ? "\\%c" : "%c", text[i]);
}

void escape_shell(struct buffer *out, const char *text) {
    buffer_puts(out, "'");
    for (; *text; text++)
        if (*text == '\'')
            buffer_puts(out, "'\\''");
        else
            buffer_add(out, text, 1);
    buffer_puts(out, "'");
}
