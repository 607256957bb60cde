#include "cli/classify.h"
#include "cli/commands.h"
#include "cli/data.h"
#include "runtime/launch/batch.h"
#include "runtime/launch/launch.h"
#include "runtime/util/escape.h"
#include "runtime/util/text.h"
#include "work/classify/messages.h"
#include "work/lp/estimates.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static struct path find_script(const struct arguments *a) {
    const char *chosen = a->value[OPTION_SCRIPT] ? a->value[OPTION_SCRIPT] : getenv("LCDLP_SBATCH");
    return chosen && *chosen ? path_join("", chosen) : data_path("slurm/" BATCH_SCRIPT);
}

static void put_word(struct buffer *out, const char *text) {
    buffer_puts(out, " ");
    escape_shell(out, text);
}

/* Paths are absolute, so the script may be submitted from anywhere. */
static int put_arguments(struct buffer *out, const struct arguments *a, const char *folder,
                         struct lcdlp_error *error) {
    static const enum option_id passed[] = {
        OPTION_Q,          OPTION_N,      OPTION_K,    OPTION_MODELS, OPTION_CERTIFY, OPTION_EFFORT,
        OPTION_TIME_LIMIT, OPTION_BUDGET, OPTION_SEED, OPTION_FRESH,  OPTION_LINEAR};
    struct path here;
    if (!getcwd(here.text, sizeof here.text))
        return FAIL_ERRNO(error, "find", "the current folder");
    for (int i = 0; a->operand_count > 1 && i < a->operand_count; i++)
        put_word(out, a->operands[i]);
    if (a->operand_count == 1)
        put_word(out, path_join(a->operands[0][0] == '/' ? "" : here.text, a->operands[0]).text);
    buffer_puts(out, " --out");
    put_word(out, path_join(folder[0] == '/' ? "" : here.text, folder).text);
    for (int i = 0; i < COUNT_OF(passed); i++)
        if (a->value[passed[i]]) {
            buffer_printf(out, " %s", options[passed[i]].name);
            if (options[passed[i]].value)
                put_word(out, a->value[passed[i]]);
        }
    for (const struct word *w = a->words; w < a->words + a->word_count; w++)
        if ((w->kind != WORD_OPERAND && word_names_input(w)) || w->kind == OPTION_LIST) {
            buffer_printf(out, " %s", options[w->kind].name);
            put_word(out, path_join(w->text[0] == '/' ? "" : here.text, w->text).text);
        }

    return LCDLP_OK;
}

static int describe_job(struct batch_job *job, const struct arguments *a, const char *folder,
                        struct lcdlp_error *error) {
    static const char *const launchers[] = {"srun", "mpirun"};
    int launcher = -1, count = 0;
    *job = (struct batch_job){find_script(a),
                              a->value[OPTION_CLASSIFY] ? "classify"
                              : a->value[OPTION_BUDGET] ? "search"
                                                        : "sweep",
                              .nodes = a->value[OPTION_NODES], .time = a->value[OPTION_TIME],
                              .requeues = -1};
    if (!(job->sbatch = calloc((size_t)a->word_count + 2, sizeof *job->sbatch)))
        return FAIL_MEMORY(error);
    job->sbatch[count++] = "sbatch";
    for (int i = 0; i < a->word_count; i++)
        if (a->words[i].kind == WORD_FOREIGN)
            job->sbatch[count++] = a->words[i].text;
    TRY(option_long(&job->tasks, a, OPTION_NTASKS, 1, 1 << 24, error));
    TRY(option_choice(&launcher, a, OPTION_LAUNCHER, launchers, 2, error));
    TRY(option_long(&job->requeues, a, OPTION_REQUEUES, 0, 100000, error));
    job->launcher = launcher < 0 ? NULL : launchers[launcher];
    return put_arguments(&job->arguments, a, folder, error);
}

static int read_request(struct sweep_request *request, const struct arguments *a,
                        struct lcdlp_error *error) {
    static const enum option_id of_sweeps[] = {OPTION_MODELS, OPTION_CERTIFY, OPTION_EFFORT,
                                               OPTION_ASSUME};
    struct published against = {0};
    double budget;
    long seed;
    *request = (struct sweep_request){0};
    if (a->operand_count > 1 || a->value[OPTION_LINEAR] || a->value[OPTION_LIST] ||
        a->value[OPTION_AGAINST_LINEAR])
        return FAIL_INPUT(error, "usage: lcdlp submit [JOB.json]; Q N K D, --linear, --list and "
                                 "--against-linear go with --classify");
    if (!a->value[OPTION_BUDGET])
        return a->value[OPTION_SEED] || a->value[OPTION_AGAINST] || a->value[OPTION_FRESH]
                   ? FAIL_INPUT(error,
                                "--seed, --fresh and --against are for a search, with --budget")
                   : sweep_request_read(request, a, error);
    if (a->operand_count)
        return FAIL_INPUT(error, "a search takes no job file");
    for (int i = 0; i < COUNT_OF(of_sweeps); i++)
        if (a->value[of_sweeps[i]])
            return FAIL_INPUT(error, "a search has no option %s", options[of_sweeps[i]].name);
    int status = search_request_read(request, &budget, a, error);
    if (!status && !(status = option_long(&seed, a, OPTION_SEED, 0, LONG_MAX, error)))
        status = option_comparison(&against, a, error);
    published_clear(&against);
    return status;
}

static void announce(const struct job *job, const struct arguments *a) {
    const char *tasks = a->value[OPTION_NTASKS];
    char workers[80] = "a worker on each allocated core but one, unless a directive sets --ntasks";
    if (tasks)
        snprintf(workers, sizeof workers, "workers: %d",
                 max_int(1, (int)strtol(tasks, NULL, 10) - 1));
    notify(&console, "%s; up to about %.0f MB of memory for each task", workers, job_memory(job));
}

static int submit(const struct arguments *a, const char *folder, double master_bytes,
                  struct lcdlp_error *error) {
    struct batch_job job = {0};
    struct buffer script = {0};
    int status = describe_job(&job, a, folder, error);
    job.master_megabytes = master_bytes > 1e6 * CLASSIFY_MEGABYTES ? ceil(master_bytes / 1e6) : 0;
    job.worker_megabytes = CLASSIFY_MEGABYTES;
    if (!status && !(status = batch_script(&script, &job, error)))
        status = a->value[OPTION_PRINT] || a->value[OPTION_DRY_RUN]
                     ? console_emit(&script, NULL, error)
                     : batch_submit(&script, &job, error);
    buffer_clear(&script);
    buffer_clear(&job.arguments);
    free(job.sbatch);
    return status;
}

static int submit_classification(const struct arguments *a, struct lcdlp_error *error) {
    enum { SAMPLING_SECONDS = 10 };
    static const enum option_id foreign[] = {OPTION_MODELS, OPTION_CERTIFY, OPTION_EFFORT,
                                             OPTION_ASSUME, OPTION_SEED,    OPTION_AGAINST};
    struct classify_command c;
    struct buffer estimate = {0};
    double memory = 0;
    for (int i = 0; i < COUNT_OF(foreign); i++)
        if (a->value[foreign[i]])
            return FAIL_INPUT(error, "a classification has no option %s", options[foreign[i]].name);
    if (!a->value[OPTION_OUT])
        return FAIL_INPUT(error, "give the results folder with --out");
    int status = classify_command_read(&c, a, error);
    if (!status &&
        !(status =
              classify_command_estimate(&estimate, &memory, &c, SAMPLING_SECONDS, false, error)) &&
        !(status = submit(a, c.sweep.folder.text, memory, error)) && !estimate.failed)
        notify(&console, "%s", estimate.data);
    buffer_clear(&estimate);
    classify_command_clear(&c);
    return launch_end(status);
}

int command_submit(const struct arguments *a, struct lcdlp_error *error) {
    struct sweep_request request;
    for (const struct word *w = a->words; w < a->words + a->word_count; w++)
        if (word_names_input(w) && path_is_stream(w->text))
            return FAIL_INPUT(error, "%s must be a file that the batch job can read", w->text);
    if (a->value[OPTION_CLASSIFY])
        return submit_classification(a, error);
    /* A bad job is refused now, not after its wait in the queue. */
    int status = read_request(&request, a, error);
    if (!status && !(status = submit(a, request.folder.text, 0, error)))
        announce(&request.job, a);
    job_clear(&request.job);
    return status;
}
