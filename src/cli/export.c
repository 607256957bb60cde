#include "report/export/lps.h"

#include "cli/data.h"
#include "cli/merge.h"
#include "report/export/codes.h"
#include "runtime/util/text.h"
#include "table/folder/confirm.h"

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

/* With files to compare with, only a code that is above their lower bound. */
static bool chooses_code(const struct export *e, struct cell cell) {
    int d = lower_bound_at(e->lower, cell), published = published_find(&e->comparison, cell).lower;
    return d && export_has_cell(e, cell) && !e->selection.models &&
           (!e->comparison.file_count || (published && d > published));
}

static unsigned chosen_models(const void *context, const struct cell_state *state) {
    unsigned set = chooses_code(context, state->cell) ? MERGE_CODE : 0;
    struct bound bound;
    for (int m = 0; m < MODEL_COUNT; m++)
        if (cell_state_bound(&bound, state, m) && export_chooses(context, &bound))
            set |= MODEL_BIT(m);
    return set;
}

static int export_folder(const struct export *e, const struct bounds *bounds,
                         struct lcdlp_error *error) {
    bool any = false;
    for (int i = 0; i < bounds->count; i++)
        any = any || export_chooses(e, &bounds->entries[i]);
    for (struct cell c = {2, 2, 1}; c.q <= MAX_Q; c.q++)
        for (c.n = 2; c.n <= CODE_MAX_LENGTH; c.n++)
            for (c.k = 1; c.k < c.n; c.k++)
                any = any || chooses_code(e, c);
    for (const struct cell *c = e->cells; c < e->cells + e->cell_count; c++) {
        bool found = lower_bound_at(e->lower, *c);
        for (int m = 0; m < MODEL_COUNT; m++)
            found = found || bounds_find(bounds, *c, m);
        if (!found)
            return FAIL_INPUT(error, "%s has no cell q=%d n=%d k=%d", e->folder, c->q, c->n, c->k);
    }
    if (!e->out || e->d || e->branch)
        return FAIL_INPUT(error, "give --out for a folder of whole cells, or --format lp or vipr");
    if (!any)
        return FAIL_INPUT(error, "%s has no bound for that choice", e->folder);
    if (path_exists(path_join(e->out, BOUNDS_FILE).text))
        return FAIL_INPUT(error, "%s holds results already; give a new folder", e->out);
    return merge_folders(e->out, &e->folder, 1, chosen_models, e, error);
}

int command_export(const struct arguments *a, struct lcdlp_error *error) {
    struct export e = {0};
    struct confirmed stored = {0};
    int status = read_request(&e, a, error);
    e.lower = &stored.lower;
    if (!status && e.format >= EXPORT_MATRIX)
        status = export_codes(&e, a, error);
    else if (!status && !e.folder)
        status = export_one(&e, error);
    else if (!status && !(status = confirmed_read(&stored, e.folder, &console, error)) &&
             !(status = data_check(&stored, &e.comparison, error)))
        status = e.format == EXPORT_FOLDER ? export_folder(&e, &stored.bounds, error)
                                           : export_stored(&e, &stored, error);
    confirmed_clear(&stored);
    published_clear(&e.comparison);
    free(e.cells);
    return status;
}
