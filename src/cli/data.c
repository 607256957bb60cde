#include "cli/data.h"

#include "cli/commands.h"
#include "cli/console.h"
#include "report/tables/compare.h"
#include "runtime/launch/launch.h"
#include "table/shipped/shipped.h"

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
    struct selection selection = {0};
    int status = option_selection(&selection, a, error);
    return status || shipped_table(&table->bounds, &table->lower, &table->ends, &selection)
               ? status
               : FAIL_MEMORY(error);
}

int data_check(const struct confirmed *table, const struct published *comparison,
               struct lcdlp_error *error) {
    if (confirmed_status(table, error) || comparison_check(comparison, &table->bounds, error) ||
        comparison_check_codes(comparison, &table->lower, error) ||
        conditional_check_codes(&table->bounds, &table->lower, error))
        return LCDLP_FAILED;
    return LCDLP_OK;
}

int data_read_codes(struct record_index *records, struct lcdlp_error *error) {
    static struct path folder;
    folder = data_path("results/codes");
    int status = index_read(records, folder.text, error);
    return status || records->count
               ? status
               : FAIL(error, LCDLP_FAULT, "the shipped codes are missing from %s", folder.text);
}

void data_remark(const struct bounds *bounds, const struct selection *selection) {
    struct cell first = {0};
    int count = 0, model, upper = 0;
    for (int i = 0; i < bounds->count; i = bounds_cell_end(bounds, i)) {
        const struct bound *best =
            bounds_best(bounds, i, bounds_cell_end(bounds, i), selection_models(selection));
        int shipped =
            best && !models[best->model].linear && selection_has_cell(selection, best->cell)
                ? shipped_upper(&model, best->cell)
                : 0;
        if (shipped && shipped < best->bound && count++ == 0)
            first = best->cell;
    }
    if (!count)
        return;
    upper = shipped_upper(&model, first);
    char more[48] = "";
    if (count > 1)
        snprintf(more, sizeof more, ", and is lower in %d more cells", count - 1);
    notify(
        &console,
        "the shipped table has d <= %d at q=%d n=%d k=%d, by %s%s; see `lcdlp lookup %d %d %d`%s",
        upper, first.q, first.n, first.k, models[model].name, more, first.q, first.n, first.k,
        models[model].classifies ? "" : ", or use --models best");
}
