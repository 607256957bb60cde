/* Fills in slurm/lcdlp.sbatch and hands it to sbatch. No shell sees users' text unquoted. */
#include "base/text.h"
#include "cli/commands.h"
#include "cli/data.h"
#include "cli/launch.h"
#include "report/escape.h"
#include "sweep/footprint.h"

#include <errno.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define SCRIPT_NAME "lcdlp.sbatch"
#define MARK "# lcdlp submit puts the job's settings here.\n"

enum { MAX_WARNING_SECONDS = 120 };

static struct path find_script(const struct arguments *a) {
    const char *chosen = a->value[OPTION_SCRIPT] ? a->value[OPTION_SCRIPT] : getenv("LCDLP_SBATCH");
    return chosen && *chosen ? path_join("", chosen) : data_path("slurm/" SCRIPT_NAME);
}

/* sbatch splits a directive at white space, and obeys quotes and backslashes. */
static int put_directive_word(struct buffer *out, const char *text, struct lcdlp_error *error) {
    if (strpbrk(text, "\n\r"))
        return FAIL_INPUT(error, "an sbatch option cannot hold a line break");
    bool quoted = !*text || strpbrk(text, " \t\"'#\\");
    buffer_puts(out, quoted ? " \"" : " ");
    for (; *text; text++)
        buffer_printf(out, strchr("\"\\", *text) ? "\\%c" : "%c", *text);
    buffer_puts(out, quoted ? "\"" : "");
    return LCDLP_OK;
}

static bool is_unlimited(const char *time) {
    return strcasecmp(time, "unlimited") == 0 || strcasecmp(time, "infinite") == 0 ||
           strcmp(time, "-1") == 0 || (time[0] == '0' && !time[strspn(time, "0:-")]);
}

static int put_directives(struct buffer *out, const struct arguments *a,
                          struct lcdlp_error *error) {
    const char *time = a->value[OPTION_TIME], *nodes = a->value[OPTION_NODES];
    const char *limit = time ? time : getenv("SBATCH_TIMELIMIT");
    double seconds = 1e9;
    long tasks = 0;
    int status = option_long(&tasks, a, OPTION_NTASKS, 1, 1 << 24, error);
    if (status)
        return status;
    if (nodes && (nodes[strspn(nodes, "0123456789-")] || strtol(nodes, NULL, 10) < 1))
        return FAIL_INPUT(error, "--nodes takes a number or a range such as 2-4, not \"%.40s\"",
                          nodes);
    if (limit && !is_unlimited(limit) &&
        (limit[strspn(limit, "0123456789:-")] || !parse_duration(&seconds, limit, true)))
        return FAIL_INPUT(error, "--time takes minutes, H:M:S or D-H:M:S, not \"%.40s\"", limit);
    if (nodes)
        buffer_printf(out, "#SBATCH --nodes=%s\n", nodes);
    if (tasks)
        buffer_printf(out, "#SBATCH --ntasks=%ld\n", tasks);
    if (time)
        buffer_printf(out, "#SBATCH --time=%s\n", time);
    buffer_printf(out, "#SBATCH --signal=B:USR1@%d",
                  max_int(15, min_int(MAX_WARNING_SECONDS, (int)(seconds / 4))));
    for (const struct word *w = a->words; !status && w < a->words + a->word_count; w++)
        if (w->kind == WORD_FOREIGN) {
            buffer_puts(out, w->text[0] == '-' ? "\n#SBATCH" : "");
            status = put_directive_word(out, w->text, error);
        }
    buffer_puts(out, "\n");
    return status;
}

static void put_word(struct buffer *out, const char *text) {
    buffer_puts(out, " ");
    escape_shell(out, text);
}

/* Paths are absolute, so the script may be submitted from anywhere. */
static int put_command(struct buffer *out, const struct arguments *a, const char *folder,
                       const struct path *program, struct lcdlp_error *error) {
    static const enum option_id passed[] = {OPTION_Q,          OPTION_N,       OPTION_K,
                                            OPTION_MODELS,     OPTION_CERTIFY, OPTION_EFFORT,
                                            OPTION_TIME_LIMIT, OPTION_BUDGET,  OPTION_SEED};
    struct path here;
    if (!getcwd(here.text, sizeof here.text))
        return FAIL_ERRNO(error, "find", "the current folder");
    buffer_puts(out, "LCDLP=");
    escape_shell(out, program->text);
    buffer_puts(out, "\nset --");
    if (a->operand_count)
        put_word(out, path_join(a->operands[0][0] == '/' ? "" : here.text, a->operands[0]).text);
    buffer_puts(out, " --out");
    put_word(out, path_join(folder[0] == '/' ? "" : here.text, folder).text);
    for (int i = 0; i < COUNT_OF(passed); i++)
        if (a->value[passed[i]]) {
            buffer_printf(out, " %s", options[passed[i]].name);
            put_word(out, a->value[passed[i]]);
        }
    for (const struct word *w = a->words; w < a->words + a->word_count; w++)
        if (w->kind == OPTION_ASSUME || w->kind == OPTION_AGAINST) {
            buffer_printf(out, " %s", options[w->kind].name);
            put_word(out, path_join(w->text[0] == '/' ? "" : here.text, w->text).text);
        }
    buffer_puts(out, "\n");
    return LCDLP_OK;
}

static int put_settings(struct buffer *out, const struct arguments *a, struct lcdlp_error *error) {
    static const char *const launchers[] = {"srun", "mpirun"};
    long requeues = -1;
    int launcher = -1, status;
    if ((status = option_choice(&launcher, a, OPTION_LAUNCHER, launchers, 2, error)) ||
        (status = option_long(&requeues, a, OPTION_REQUEUES, 0, 100000, error)))
        return status;
    buffer_puts(out, "export SLURM_EXPORT_ENV=ALL\n"); /* for a site's older copy of the script */
    if (a->value[OPTION_BUDGET])
        buffer_puts(out, "LCDLP_COMMAND=search\n");
    if (launcher >= 0)
        buffer_printf(out, "LCDLP_LAUNCHER=%s\n", launchers[launcher]);
    if (requeues >= 0)
        buffer_printf(out, "LCDLP_MAX_REQUEUES=%ld\n", requeues);
    return LCDLP_OK;
}

/* Copies the lines that are directives, or the others. sbatch reads no directive after a command.
 */
static void put_lines(struct buffer *out, const char *text, bool directives) {
    for (size_t size; *text; text += size) {
        size = strcspn(text, "\n");
        if ((strncmp(text, "#SBATCH", strlen("#SBATCH")) == 0) == directives)
            buffer_printf(out, "%.*s\n", (int)size, text);
        size += text[size] == '\n';
    }
}

static int make_script(struct buffer *out, const struct arguments *a, const char *folder,
                       struct lcdlp_error *error) {
    struct path program;
    int status = launch_program(&program, error);
    if (status)
        return status;
    struct path path = find_script(a);
    struct buffer pattern = {0};
    const char *mark = NULL;
    if (!(status = text_read(&pattern, path.text, 1 << 20, error)) &&
        !(mark = strstr(pattern.data, MARK)))
        status =
            FAIL_INPUT(error, "%s lacks the line \"%.*s\"", path.text, (int)strlen(MARK) - 1, MARK);
    if (mark && a->value[OPTION_BUDGET] && !strstr(mark, "LCDLP_COMMAND")) {
        status = FAIL_INPUT(error,
                            "%s can run only sweeps: copy its site settings into a fresh "
                            "copy of " SCRIPT_NAME,
                            path.text);
    } else if (mark) {
        buffer_add(out, pattern.data, (size_t)(mark - pattern.data));
        put_lines(out, mark, true);
        if (!(status = put_directives(out, a, error)) && !(status = put_settings(out, a, error)))
            status = put_command(out, a, folder, &program, error);
        put_lines(out, mark + strlen(MARK), false);
    }
    buffer_clear(&pattern);
    return !status && out->failed ? FAIL_MEMORY(error) : status;
}

/* Options that act on sbatch itself, such as --wait, count only on its command line. */
static int spawn_sbatch(pid_t *child, const struct arguments *a, const int channel[2]) {
    char **command = calloc((size_t)a->word_count + 2, sizeof *command);
    if (!command)
        return ENOMEM;
    int count = 0;
    command[count++] = "sbatch";
    for (int i = 0; i < a->word_count; i++)
        if (a->words[i].kind == WORD_FOREIGN)
            command[count++] = (char *)a->words[i].text;
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, channel[0], STDIN_FILENO);
    posix_spawn_file_actions_addclose(&actions, channel[1]);
    int failure = posix_spawnp(child, command[0], &actions, NULL, command, environ);
    posix_spawn_file_actions_destroy(&actions);
    free(command);
    return failure;
}

static int run_sbatch(const struct buffer *script, const struct arguments *a,
                      struct lcdlp_error *error) {
    int channel[2], state = 0;
    pid_t child = 0;
    if (pipe(channel))
        return FAIL_ERRNO(error, "run", "sbatch");
    /* sbatch would let these override the script's directives. */
    unsetenv("SBATCH_SIGNAL");
    if (a->value[OPTION_TIME])
        unsetenv("SBATCH_TIMELIMIT");
    int failure = spawn_sbatch(&child, a, channel);
    close(channel[0]);
    signal(SIGPIPE, SIG_IGN);
    if (!failure)
        file_write_all(channel[1], script->data, script->size); /* its status tells the rest */
    close(channel[1]);
    if (failure)
        return FAIL(error, LCDLP_FAULT, "cannot run sbatch: %s; --print shows the script instead",
                    strerror(failure));
    if (waitpid(child, &state, 0) < 0 || !WIFEXITED(state) || WEXITSTATUS(state))
        return FAIL(error, LCDLP_FAULT, "sbatch failed");
    return LCDLP_OK;
}

static int read_request(struct sweep_request *request, const struct arguments *a,
                        struct lcdlp_error *error) {
    static const enum option_id of_sweeps[] = {OPTION_MODELS, OPTION_CERTIFY, OPTION_EFFORT,
                                               OPTION_ASSUME};
    struct published against = {0};
    double budget;
    long seed;
    *request = (struct sweep_request){0};
    if (!a->value[OPTION_BUDGET])
        return a->value[OPTION_SEED] || a->value[OPTION_AGAINST]
                   ? FAIL_INPUT(error, "--seed and --against are for a search, with --budget")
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
    notify(&console, "%s; up to about %.0f MB of memory for each task", workers,
           footprint_of_job(job));
}

int command_submit(const struct arguments *a, struct lcdlp_error *error) {
    struct sweep_request request;
    struct buffer script = {0};
    for (const struct word *w = a->words; w < a->words + a->word_count; w++)
        if (word_names_input(w) && path_is_stream(w->text))
            return FAIL_INPUT(error, "%s must be a file that the batch job can read", w->text);
    /* A bad job is refused now, not after its wait in the queue. */
    int status = read_request(&request, a, error);

    if (!status && !(status = make_script(&script, a, request.folder.text, error)))
        status = a->value[OPTION_PRINT] || a->value[OPTION_DRY_RUN]
                     ? console_emit(&script, NULL, error)
                     : run_sbatch(&script, a, error);
    if (!status)
        announce(&request.job, a);
    buffer_clear(&script);
    job_clear(&request.job);
    return status;
}
