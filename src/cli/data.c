#include "cli/data.h"

#include "cli/console.h"
#include "launch/launch.h"
#include "report/compare.h"
#include "shipped/shipped.h"

#include <libgen.h>
#include <stdlib.h>

struct path data_path(const char *name) {
    struct path program, full;
    const char *folder = launch_program(&program, NULL) ? "" : dirname(program.text);
    /* The build links its `data` to the source tree. */
    const struct path places[] = {path_join(folder, "data"), path_join(folder, "../share/lcdlp")};
    for (int i = 0; i < COUNT_OF(places); i++)
        if (realpath(path_join(places[i].text, name).text, full.text))
            return full;
    return path_join(LCDLP_DATADIR, name);
}

int data_read_table(struct confirmed *table, const struct arguments *a, struct lcdlp_error *error) {
    if (a->operand_count)
        return confirmed_read(table, a->operands[0], &console, error);
    notify(&console,
           "this is the table that ships with lcdlp; its values were verified when it was made");
    return shipped_table(&table->bounds, &table->lower) ? LCDLP_OK : FAIL_MEMORY(error);
}

int data_check(const struct confirmed *table, const struct published *comparison,
               struct lcdlp_error *error) {
    if (confirmed_status(table, error) || comparison_check(comparison, &table->bounds, error) ||
        comparison_check_codes(comparison, &table->lower, error) ||
        conditional_check_codes(&table->bounds, &table->lower, error))
        return LCDLP_FAILED;
    return LCDLP_OK;
}
