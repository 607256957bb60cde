#include "cli/options.h"
#include "trusted/lp/alphabet.h"

#include <stdlib.h>
#include <string.h>

#define IN(name) (1U << COMMAND_##name)
#define JOBS (IN(SWEEP) | IN(SUBMIT))
#define RUNS (JOBS | IN(SEARCH) | IN(CLASSIFY))
#define PRINTERS (IN(TABLE) | IN(BOUND) | IN(STATUS) | IN(CODE) | IN(LOOKUP))
#define SEARCHES (IN(SEARCH) | IN(SUBMIT))
#define FILTERS (IN(TABLE) | IN(REPORT) | IN(EXPORT))
#define CELLS (RUNS | FILTERS | IN(VERIFY))

/* The man page and the completion are made from this table, through the help. So a help text that
 * lists values has its remarks in parentheses. */
const struct option options[OPTION_COUNT] = {
    [OPTION_Q] = {"--q", NULL, "Q", CELLS | IN(CODE),
                  ALPHABET_SIZES " (the field size; 4 is with the Hermitian product)"},
    [OPTION_N] = {"--n", NULL, "RANGE", CELLS | IN(CODE) | IN(LOOKUP),
                  "lengths up to 1024, as in 2..20,24"},
    [OPTION_K] = {"--k", NULL, "RANGE", CELLS | IN(LOOKUP) | IN(SHOW), "dimensions (default: all)"},
    [OPTION_D] = {"--d", NULL, "D", IN(EXPORT) | IN(LOOKUP),
                  "the minimum distance that the LP asks for"},
    [OPTION_MODELS] = {"--models", "--model", "LIST",
                       JOBS | FILTERS | IN(BOUND) | IN(SHOW) | IN(CODE),
                       "best, or a list of models"},
    [OPTION_BRANCH] = {"--branch", NULL, "NAME", IN(EXPORT), "a branch, such as O,3,0 or +1"},
    [OPTION_CELL] = {"--cell", NULL, "Q,N,K", IN(EXPORT), "a cell to take; repeatable"},
    [OPTION_CERTIFY] = {"--certify", NULL, "POLICY", JOBS, "all (default), improvements or none"},
    [OPTION_ASSUME] =
        {"--assume", NULL, "FILE.csv", JOBS | IN(BOUND),
         "also give conditional bounds, from this file's upper bounds for linear codes"},
    [OPTION_OUT] = {"--out", "-o", "PATH", RUNS | FILTERS | IN(MERGE),
                    "the folder or file to write"},
    [OPTION_JOBS] = {"--jobs", "-j", "N", IN(SWEEP) | IN(SEARCH) | IN(CLASSIFY) | IN(VERIFY),
                     "local workers (default: 1); threads for verify (default: all cores)"},
    [OPTION_TIME_LIMIT] = {"--time-limit", NULL, "TIME", RUNS | IN(CODE),
                           "stop, resumably, after 90 (seconds), 15m, 2h or 1:30:00"},
    [OPTION_EFFORT] = {"--effort", NULL, "PIVOTS", JOBS | IN(BOUND),
                       "give up on an LP after this many simplex pivots (default: 2000000)"},
    [OPTION_DRY_RUN] =
        {"--dry-run", NULL, NULL, JOBS | IN(CLASSIFY),
         "change nothing: say what is left and what it costs; submit prints its script"},
    [OPTION_REPAIR] = {"--repair", NULL, NULL, IN(VERIFY),
                       "first set invalid records aside, so that a sweep computes them again"},
    [OPTION_SHIPPED] = {"--shipped", NULL, NULL, IN(VERIFY),
                        "instead of a folder: prove the chosen cells of the shipped table again"},
    [OPTION_FORMAT] = {"--format", NULL, "FORMAT", PRINTERS | IN(EXPORT) | IN(SHOW) | IN(CLASSIFY),
                       NULL},
    [OPTION_JSON] = {"--json", NULL, NULL, PRINTERS | IN(CLASSIFY), "print JSON"},
    [OPTION_VIEW] =
        {"--view", NULL, "VIEW", IN(TABLE),
         "ranges (both bounds), reasons (what proves them), new (with --with-shipped),\n      grid "
         "or list (upper bounds), cells (by model), improvements, differences or summary (two "
         "models),\n      comparison or below (with --against)"},
    [OPTION_OVER] = {"--over", NULL, "MODEL", IN(TABLE),
                     "the model to compare with (default: the nearest weaker one)"},
    [OPTION_BREAKS] = {"--breaks", NULL, "LIST", IN(TABLE),
                       "the lengths that end the summary's ranges"},
    [OPTION_STANDALONE] = {"--standalone", NULL, NULL, IN(TABLE) | IN(SHOW) | IN(EXPORT),
                           "make the LaTeX a whole document"},
    [OPTION_AGAINST] = {"--against", "--against-lcd", "FILE.csv", FILTERS | SEARCHES,
                        "published bounds for LCD codes (q,n,k,lower,upper); repeatable"},
    [OPTION_AGAINST_LINEAR] = {"--against-linear", NULL, "FILE.csv",
                               FILTERS | IN(CLASSIFY) | IN(SUBMIT),
                               "published bounds for all linear codes: only the upper ones count"},
    [OPTION_CONDITIONAL] =
        {"--conditional", NULL, NULL, IN(TABLE),
         "let bounds that rest on assumptions count in every view, marked as such"},
    [OPTION_ALL] = {"--all", NULL, NULL, IN(SHOW),
                    "the full form: every row, the proofs of the premises, and the other bounds"},
    [OPTION_BEST_CODE] = {"--best-code", NULL, NULL, IN(EXPORT),
                          "print the best code, also where only counting reaches the lower bound"},
    [OPTION_SIDE] = {"--side", NULL, "SIDE", IN(SHOW), "lower or upper (default: both)"},
    [OPTION_WITH_SHIPPED] = {"--with-shipped", NULL, NULL, FILTERS | IN(SHOW),
                             "lay the folder over the shipped table, and mark what it improves"},
    [OPTION_TITLE] = {"--title", NULL, "TEXT", IN(REPORT),
                      "the heading (default: the folder's name)"},
    [OPTION_BUDGET] = {"--budget", NULL, "SECONDS", SEARCHES | IN(CLASSIFY),
                       "core-seconds to spend on these cells, those of earlier runs included"},
    [OPTION_SEED] = {"--seed", NULL, "N", SEARCHES, "of the search's random numbers (default: 1)"},
    [OPTION_TASKS] = {"--tasks", NULL, "N", IN(SEARCH),
                      "end after this many tasks; without -j, the seed then fixes the result"},
    [OPTION_FRESH] = {"--fresh", NULL, NULL, SEARCHES | IN(CLASSIFY),
                      "ignore the shipped table, which is otherwise the start"},
    [OPTION_LINEAR] = {"--linear", NULL, NULL, IN(CLASSIFY) | IN(SUBMIT),
                       "ask about all linear codes, and not only LCD codes"},
    [OPTION_LIST] =
        {"--list", NULL, "PATH", IN(CLASSIFY) | IN(SUBMIT),
         "write one code of each class; with --n, those of each settled cell into this folder"},
    [OPTION_CLASSIFY] = {"--classify", NULL, NULL, IN(SUBMIT),
                         "submit a classification, with the operands and options of classify"},
    [OPTION_PARITY_CHECK] = {"--parity-check", NULL, NULL, IN(CODE),
                             "the matrices are parity-check matrices"},
    [OPTION_POLYNOMIAL] = {"--polynomial", NULL, "TEXT", IN(CODE),
                           "instead of a file: the generator of a cyclic code, as in x^3+x+1, or "
                           "those of a quasi-cyclic one"},
    [OPTION_CONSTANT] = {"--constant", NULL, "C", IN(CODE),
                         "the polynomials are taken modulo x^m - C (default: 1)"},
    [OPTION_ADD] = {"--add", NULL, "DIR", IN(CODE),
                    "store the LCD codes that improve this results folder"},
    [OPTION_CREDIT] = {"--credit", NULL, "TEXT", IN(CODE),
                       "who found the stored codes, or where they are published"},
    [OPTION_NODES] = {"--nodes", "-N", "N", IN(SUBMIT), "nodes to ask for"},
    [OPTION_NTASKS] = {"--ntasks", "-n", "N", IN(SUBMIT),
                       "MPI ranks to ask for; one is the master"},
    [OPTION_TIME] = {"--time", "-t", "TIME", IN(SUBMIT), "Slurm's time limit for each attempt"},
    [OPTION_LAUNCHER] = {"--launcher", NULL, "NAME", IN(SUBMIT),
                         "srun or mpirun (default: the script's choice, srun)"},
    [OPTION_REQUEUES] = {"--max-requeues", NULL, "N", IN(SUBMIT),
                         "how often the job may requeue itself (default: 20)"},
    [OPTION_SCRIPT] = {"--script", NULL, "FILE", IN(SUBMIT),
                       "your site's copy of lcdlp.sbatch (default: $LCDLP_SBATCH, or ours)"},
    [OPTION_PRINT] = {"--print", NULL, NULL, IN(SUBMIT), "print the batch script; do not submit"},
    [OPTION_HELP] = {"--help", "-h", NULL, ~0U, "print this help"},
};

#define COMMON_MODELS                                                                              \
    "best (the strongest that are affordable), projection (the best single LP), gauss (the "       \
    "paper's LP),\n      counting (the classical LP), residual (arguments, for a better bound), "  \
    "split (slower, for short\n      binary codes), dimension (for small k), linear (for all "     \
    "linear codes)"

/* Where an option means something narrower in some commands. */
static const struct {
    enum option_id option;
    unsigned commands;
    const char *value, *help;
} special[] = {
    {OPTION_N, IN(CODE), "N", "the length of a cyclic code"},
    {OPTION_N, IN(CLASSIFY), "RANGE", "lengths up to 128, as in 2..20,24"},
    {OPTION_N, IN(LOOKUP), "N", "with --d: ask for the largest dimension at this length"},
    {OPTION_K, IN(LOOKUP), "K",
     "ask for this dimension's formula, or with --d for its least length"},
    {OPTION_K, IN(SHOW), "K", "instead of a cell: a dimension that is solved for all lengths"},
    {OPTION_D, IN(LOOKUP), "D", "the minimum distance that is asked for"},
    {OPTION_MODELS, JOBS | IN(BOUND), "LIST",
     COMMON_MODELS "; the manual's models.md has the rarer ones"},
    {OPTION_MODELS, IN(CODE), "LIST",
     "the bounds to compare with: best, projection, gauss or counting (see lcdlp bound --help)"},
    {OPTION_MODELS, FILTERS | IN(SHOW), "LIST",
     "let only the bounds of these models count (default: all; see lcdlp bound --help)"},
    {OPTION_AGAINST_LINEAR, IN(CLASSIFY) | IN(SUBMIT), "FILE.csv",
     "published bounds for all linear codes: their codes need no classification"},
};

struct option option_in(enum option_id id, enum command_id command) {
    struct option option = options[id];
    option.help = id == OPTION_FORMAT ? commands[command].formats : option.help;
    for (int i = 0; i < COUNT_OF(special); i++)
        if (special[i].option == id && (special[i].commands >> command & 1)) {
            option.value = special[i].value;
            option.help = special[i].help;
        }
    return option;
}

/* Sets *attached to the value in "--name=value" or "-j4", or to NULL. */
static bool matches(const char *word, const char *name, const char **attached) {
    size_t size = name ? strlen(name) : 0;
    if (!name || strncmp(word, name, size) != 0)
        return false;
    *attached = word[size] ? word + size + (word[size] == '=') : NULL;
    return !word[size] || word[size] == '=' || name[1] != '-';
}

static int find_option(const char *word, enum command_id command, const char **attached) {
    for (int i = 0; i < OPTION_COUNT; i++) {
        /* For sbatch, -o names the log. */
        const char *alias = command == COMMAND_SUBMIT && i == OPTION_OUT ? NULL : options[i].alias;
        if ((options[i].commands >> command & 1) &&
            (matches(word, options[i].name, attached) || matches(word, alias, attached)))
            return i;
    }
    return -1;
}

static void add_word(struct arguments *a, int kind, const char *text) {
    a->words[a->word_count++] = (struct word){kind, text};
    if (kind == WORD_OPERAND)
        a->operands[a->operand_count++] = text;
    else if (kind < OPTION_COUNT)
        a->value[kind] = text;
}

static bool looks_like_option(const char *word) {
    return word[0] == '-' && word[1] && (word[1] < '0' || word[1] > '9');
}

/* Whether the word after an sbatch option is that option's value rather than the job file. */
static bool takes_next(const char *option, const char *next) {
    const char *dot = next ? strrchr(next, '.') : NULL;
    bool attached = option[1] == '-' ? strchr(option, '=') != NULL : option[2] != '\0';
    return next && !attached && !looks_like_option(next) && !(dot && strcmp(dot, ".json") == 0);
}

/* Reads the option at **at, and moves *at to its last word. */
static int read_option(struct arguments *a, char ***at, struct lcdlp_error *error) {
    const char *word = **at, *next = (*at)[1], *value = NULL;
    int id = find_option(word, a->command, &value);
    if (id < 0 && a->command != COMMAND_SUBMIT)
        return FAIL_INPUT(error, "%s has no option %.60s; see lcdlp %s --help",
                          commands[a->command].name, word, commands[a->command].name);
    if (id < 0) {
        add_word(a, WORD_FOREIGN, word);
        if (takes_next(word, next))
            add_word(a, WORD_FOREIGN, *++*at);
        return LCDLP_OK;
    }
    if (!options[id].value && value)
        return FAIL_INPUT(error, "%s takes no value", options[id].name);
    if (options[id].value && !value && next && strncmp(next, "--", 2) != 0)
        value = *++*at;
    if (options[id].value && (!value || !*value))
        return FAIL_INPUT(error, "%s needs a value: %s", options[id].name,
                          option_in(id, a->command).help);
    add_word(a, id, value ? value : "");
    return LCDLP_OK;
}

int arguments_parse(struct arguments *a, int argc, char **argv, struct lcdlp_error *error) {
    *a = (struct arguments){.argv = argv,
                            .words = calloc((size_t)argc, sizeof *a->words),
                            .operands = calloc((size_t)argc, sizeof *a->operands)};
    if (!a->words || !a->operands)
        return FAIL_MEMORY(error);
    while (a->command < COMMAND_COUNT && strcmp(argv[1], commands[a->command].name) != 0)
        a->command++;
    if (a->command == COMMAND_COUNT)
        return FAIL_INPUT(error, "unknown command \"%.60s\"; see lcdlp --help", argv[1]);
    int status = LCDLP_OK;
    bool ended = false;
    for (char **at = argv + 2; !status && *at; at++)
        if (!ended && strcmp(*at, "--") == 0)
            ended = true;
        else if (!ended && looks_like_option(*at))
            status = read_option(a, &at, error);
        else
            add_word(a, ended && a->command == COMMAND_SUBMIT ? WORD_FOREIGN : WORD_OPERAND, *at);
    const struct command *c = &commands[a->command];
    if (!status && !a->value[OPTION_HELP] &&
        (a->operand_count < c->least || a->operand_count > c->most))
        return FAIL_INPUT(error, "usage: lcdlp %s %s; see lcdlp %s --help", c->name, c->operands,
                          c->name);
    return status;
}

void arguments_clear(struct arguments *a) {
    free(a->words);
    free(a->operands);
}
