#include "codes/read/matrices/list.h"

#include <stdlib.h>

void matrices_clear(struct matrices *m) {
    for (int i = 0; i < m->count; i++)
        matrix_clear(&m->list[i].matrix);
    free(m->list);
    *m = (struct matrices){0};
}

int stated_check(const struct stated *s, int rows, int k, int least, int most,
                 struct lcdlp_error *error) {
    if (s->k && s->k != k && s->k != rows)
        return FAIL_INPUT(error,
                          "line %d states the dimension %d, but the %d rows that were read give %d",
                          s->line, s->k, rows, k);
    if (most < s->least || (s->most && least > s->most))
        return FAIL_INPUT(
            error, "line %d states the minimum distance %d, but the code that was read has d %s %d",
            s->line, most < s->least ? s->least : s->most,
            least == most     ? "="
            : most < s->least ? "<="
                              : ">=",
            most < s->least ? most : least);
    return LCDLP_OK;
}
