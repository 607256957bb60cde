#include "base/text.h"
#include "cli/merge.h"
#include "report/exports.h"
#include "store/confirm.h"
#include "sweep/prover.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum export_format { EXPORT_LP, EXPORT_VIPR, EXPORT_FOLDER };
static const char *const format_names[] = {"lp", "vipr", "folder"};

struct export {
    int format;
    const char *folder, *out, *branch;
    long d; /* 0 for any */
    struct selection selection;
    struct cell *cells; /* if there are any, only these */
    int cell_count;
    struct comparison comparison; /* if it has files, only the cells below them */
};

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
    if (status || (status = option_choice(&e->format, a, OPTION_FORMAT, format_names, 3, error)) ||
        (status = option_long(&e->d, a, OPTION_D, 1, MAX_LENGTH, error)) ||
        (status = option_selection(&e->selection, a, error)))
        return status;
    return option_comparison(&e->comparison, a, error);
}

static bool is_chosen(const struct export *e, const struct bound *bound) {
    bool listed = e->cell_count == 0;
    for (int i = 0; i < e->cell_count; i++)
        listed = listed || cell_compare(e->cells[i], bound->cell) == 0;
    return listed && selection_has_cell(&e->selection, bound->cell) &&
           (selection_models(&e->selection) & MODEL_BIT(bound->model)) &&
           (e->comparison.file_count == 0 ||
            (bound->status == STATUS_CERTIFIED &&
             comparison_standing(&e->comparison, bound).relation == RELATION_BELOW));
}

static unsigned chosen_models(const void *context, const struct progress *progress) {
    unsigned set = 0;
    struct bound bound;
    for (int m = 0; m < MODEL_COUNT; m++)
        if (progress_bound(&bound, progress, m) && is_chosen(context, &bound))
            set |= MODEL_BIT(m);
    return set;
}

static int write_proof(const struct export *e, const struct record *proof, const char *path,
                       struct lcdlp_error *error) {
    struct buffer text = {0};
    if (e->format == EXPORT_LP)
        export_lp(&text, &proof->instance);
    else
        export_vipr(&text, proof);
    return console_emit(&text, path, error);
}

static int name_item(struct item *item, const struct export *e, struct lcdlp_error *error) {
    const struct selection *s = &e->selection;
    bool ranges = s->q.low != s->q.high || s->n.low != s->n.high || s->k.low != s->k.high;
    if (ranges || e->cell_count > 1 || !e->d ||
        (!e->cell_count && !(s->q.low && s->n.low && s->k.low)) || (s->models & (s->models - 1)) ||
        e->format == EXPORT_FOLDER)
        return FAIL_INPUT(error,
                          "without a results folder, export writes one LP: give Q N K D, and "
                          "at most one --model");
    *item = (struct item){e->cell_count ? e->cells[0] : (struct cell){s->q.low, s->n.low, s->k.low},
                          s->models ? __builtin_ctz(s->models) : MODEL_COUNTING, (int)e->d, 0};
    int status = cell_validate(item->cell, MODEL_BIT(item->model), error);
    if (status)
        return status;
    if (item->d > singleton_bound(item->cell))
        return FAIL_INPUT(error, "d must be from 1 to n-k+1 = %d", singleton_bound(item->cell));
    struct branch branches[MAX_BRANCHES];
    char listing[MAX_BRANCHES * 10] = "", *end = listing;
    int count = model_branches(branches, item->model, item->cell);
    for (; item->branch < count; item->branch++) {
        if (e->branch ? strcasecmp(e->branch, branches[item->branch].name) == 0 : count == 1)
            return LCDLP_OK;
        end = stpcpy(stpcpy(end, " "), branches[item->branch].name);
    }
    return FAIL_INPUT(error, "choose an admissible branch with --branch:%s", listing);
}

static int solve(struct record *proof, const struct item *item, struct lcdlp_error *error) {
    struct prover *prover = prover_new(solver_defaults());
    enum verdict verdict = prover ? prover_check(prover, item, proof) : VERDICT_UNKNOWN;
    prover_free(prover);
    return verdict == VERDICT_UNKNOWN ? REFUSE(error, "%s is undecided", item_text(item).text)
                                      : LCDLP_OK;
}

static int export_one(const struct export *e, struct record *proof, struct lcdlp_error *error) {
    struct item item;
    int status = name_item(&item, e, error);
    if (!status)
        status = e->format == EXPORT_LP ? instance_build(&proof->instance, &item, error)
                                        : solve(proof, &item, error);
    return status ? status : write_proof(e, proof, e->out, error);
}

static bool is_wanted(const struct export *e, const struct bounds *bounds,
                      const struct catalogue_entry *entry) {
    if (!entry->claim.item.d || (e->d && entry->claim.item.d != e->d) ||
        (e->branch && strcasecmp(e->branch, item_branch(&entry->claim.item).name) != 0))
        return false;
    for (int m = 0; m < MODEL_COUNT; m++) {
        const struct bound *bound = bounds_find(bounds, entry->claim.item.cell, m);
        if (bound && is_chosen(e, bound) && catalogue_supports(entry, bound))
            return true;
    }
    return false;
}

/* For example "gauss-q2-n15-k4-d7-O.2.0-farkas.vipr". */
static struct path file_for(const struct export *e, const struct catalogue_entry *entry) {
    const struct item *item = &entry->claim.item;
    struct branch branch = item_branch(item);
    char name[128];
    for (char *c = branch.name; *c; c++)
        *c = (char)(*c == ',' ? '.' : *c == '+' ? 'p' : *c == '-' ? 'm' : *c);
    snprintf(name, sizeof name, "%s-q%d-n%d-k%d-d%d-%s-%s.%s", models[item->model].name,
             item->cell.q, item->cell.n, item->cell.k, item->d, branch.name,
             entry->claim.kind == CLAIM_WITNESS ? "witness" : "farkas", format_names[e->format]);
    return path_join(e->out, name);
}

static int export_stored(const struct export *e, const struct bounds *bounds,
                         struct lcdlp_error *error) {
    struct catalogue catalogue;
    catalogue_init(&catalogue, &console);
    int count = 0, status = catalogue_read(&catalogue, e->folder, error);
    for (int i = 0; i < catalogue.count; i++)
        count += is_wanted(e, bounds, &catalogue.entries[i]);
    const char *dot = e->out ? strrchr(e->out, '.') : NULL;
    bool single =
        !e->out || !strcmp(e->out, "-") || (dot && !strcmp(dot + 1, format_names[e->format]));
    if (!status && count == 0)
        status = FAIL_INPUT(error, "%s has no certificate for that choice", e->folder);
    else if (!status && single && count > 1)
        status = FAIL_INPUT(error,
                            "%d certificates match: give a folder for them with --out, or "
                            "choose one with --model, --d and --branch",
                            count);
    else if (!status && !single)
        status = folder_create(e->out, error);
    for (int i = 0; !status && i < catalogue.count; i++) {
        const struct catalogue_entry *entry = &catalogue.entries[i];
        if (is_wanted(e, bounds, entry) && !(status = catalogue_load(&catalogue, entry, error)))
            status =
                write_proof(e, &catalogue.record, single ? e->out : file_for(e, entry).text, error);
    }
    if (!status && !single)
        notify(&console, "wrote %d files to %s", count, e->out);
    catalogue_clear(&catalogue);
    return status;
}

static int export_folder(const struct export *e, const struct bounds *bounds,
                         struct lcdlp_error *error) {
    bool any = false;
    for (int i = 0; i < bounds->count; i++)
        any = any || is_chosen(e, &bounds->entries[i]);
    for (const struct cell *c = e->cells; c < e->cells + e->cell_count; c++) {
        bool found = false;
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
    struct record proof;
    record_init(&proof);
    int status = read_request(&e, a, error);
    if (!status && !e.folder)
        status = export_one(&e, &proof, error);
    else if (!status && !(status = confirmed_read(&stored, e.folder, &console, error)) &&
             !(status = confirmed_status(&stored, error)) &&
             !(status = comparison_check(&e.comparison, &stored.bounds, error)))
        status = e.format == EXPORT_FOLDER ? export_folder(&e, &stored.bounds, error)
                                           : export_stored(&e, &stored.bounds, error);
    record_clear(&proof);
    confirmed_clear(&stored);
    published_clear(&e.comparison.table);
    free(e.cells);
    return status;
}
