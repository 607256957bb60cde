#include "cli/commands.h"
#include "cli/versions.h"
#include "report/export/codes.h"
#include "report/export/folder.h"
#include "report/export/lps.h"
#include "runtime/util/text.h"

#include <stdio.h>
#include <stdlib.h>

static int add_listed_cell(struct export *e, const char *text, struct lcdlp_error *error) {
    char words[3][16], rest;
    if (sscanf(text, "%15[^,],%15[^,],%15[^,]%c", words[0], words[1], words[2], &rest) != 3)
        return FAIL_INPUT(error, "--cell takes Q,N,K, not \"%.40s\"", text);
    return parse_cell(&e->cells[e->cell_count++], (const char *[]){words[0], words[1], words[2]},
                      error);
}

static int read_operands(struct export *e, const struct arguments *a, struct lcdlp_error *error) {
    const char *const *words = a->operands;
    int count = a->operand_count;
    long number;
    if (count == 1 || count == 5 || (count == 4 && !text_to_long(&number, words[0], 0, 9))) {
        e->folder = *words++;
        count--;
    }
    if (count == 2)
        return FAIL_INPUT(error, "usage: lcdlp export [DIR] [Q N K [D]]; see lcdlp export --help");
    if (count == 4 && !text_to_long(&e->d, words[3], 1, MAX_LENGTH))
        return FAIL_INPUT(error, "d must be a whole number from 1 to n-k+1, not \"%.40s\"",
                          words[3]);
    return count ? parse_cell(&e->cells[e->cell_count++], words, error) : LCDLP_OK;
}

static int read_request(struct export *e, const struct arguments *a, struct lcdlp_error *error) {
    e->out = a->value[OPTION_OUT];
    e->branch = a->value[OPTION_BRANCH];
    if (!(e->cells = calloc((size_t)a->word_count + 1, sizeof *e->cells)))
        return FAIL_MEMORY(error);
    int status = read_operands(e, a, error);
    for (int i = 0; !status && i < a->word_count; i++)
        if (a->words[i].kind == OPTION_CELL)
            status = add_listed_cell(e, a->words[i].text, error);
    e->format = e->folder ? EXPORT_FOLDER : EXPORT_LP;
    if (status ||
        (status =
             option_choice(&e->format, a, OPTION_FORMAT, export_formats, EXPORT_FORMATS, error)) ||
        (status = option_long(&e->d, a, OPTION_D, 1, MAX_LENGTH, error)) ||
        (status = option_selection(&e->selection, a, error)))
        return status;
    return option_comparison(&e->comparison, a, error);
}

static int write_out(struct export *e, struct lcdlp_error *error) {
    if (!e->folder && e->format < EXPORT_MATRIX)
        return export_one(e, error);
    TRY(table_read(&e->table, e->folder, !e->folder || e->with_shipped, &console, error));
    if (e->format >= EXPORT_MATRIX)
        return export_codes(e, error);
    TRY(comparison_check(&e->comparison, &e->table, error));
    return e->format == EXPORT_FOLDER ? export_folder(e, versions_json(), error)
                                      : export_stored(e, error);
}

int command_export(const struct arguments *a, struct lcdlp_error *error) {
    struct export e = {.standalone = a->value[OPTION_STANDALONE],
                       .with_shipped = a->value[OPTION_WITH_SHIPPED],
                       .best_code = a->value[OPTION_BEST_CODE],
                       .listener = &console,
                       .emit = console_emit};
    int status = read_request(&e, a, error);
    if (!status)
        status = write_out(&e, error);
    table_clear(&e.table);
    published_clear(&e.comparison);
    free(e.cells);
    return status;
}
