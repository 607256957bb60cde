/* -j: starting mpirun on this machine, and seeing it to its end. */
#include "runtime/launch/launch.h"
#include "runtime/util/clock.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { CANNOT_RUN = 127, PATIENCE_SECONDS = 4, LAUNCHER_WORDS = 8 };

/* The ranks run here, whatever allocation or step this process was started in. */
static void forget_slurm(void) {
    static const char *const prefixes[] = {"SLURM_", "SLURMD_", "PMI_", "PMIX_"};
    for (int i = 0; environ[i];) {
        char name[128];
        bool foreign = false;
        snprintf(name, sizeof name, "%.*s", (int)strcspn(environ[i], "="), environ[i]);
        for (int p = 0; p < COUNT_OF(prefixes); p++)
            foreign = foreign || strncmp(name, prefixes[p], strlen(prefixes[p])) == 0;
        if (foreign && strncmp(name, "PMIX_MCA_", 9) != 0 && getenv(name))
            unsetenv(name);
        else
            i++;
    }
}

static void prepare_environment(const char *record) {
    static const char *const folders[] = {"TMPDIR", "TEMP", "TMP"};
    forget_slurm();
    for (int i = 0; i < COUNT_OF(folders); i++)
        if (getenv(folders[i]) && access(path_join(getenv(folders[i]), ".").text, W_OK | X_OK))
            unsetenv(folders[i]);
    setenv(LAUNCH_SUPERVISED, "1", 1);
    setenv("LCDLP_ATTEMPT", record, 1);
    setenv("OMPI_ALLOW_RUN_AS_ROOT", "1", 0);
    setenv("OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1", 0);
    /* Open MPI wants to find a remote shell, though it uses none here. */
    setenv("OMPI_MCA_plm_rsh_agent", "/bin/false", 0);
    setenv("PRTE_MCA_plm_ssh_agent", "/bin/false", 0);
    /* Shared memory is all that local ranks need, and it starts faster. */
    setenv("OMPI_MCA_pml", "ob1", 0);
    setenv("OMPI_MCA_btl", "self,vader", 0);
}

/* The ranks do not inherit the descriptors that "-" or "<(...)" name, but can open the parent's. */
static void pass_descriptor(char **word, pid_t parent) {
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    const char *equals = (*word)[0] == '-' ? strchr(*word, '=') : NULL;
    const char *path = equals ? equals + 1 : *word;
    const char *number = !strcmp(path, "-") || !strcmp(path, "/dev/stdin") ? "0" : NULL;
    for (int i = 0; i < COUNT_OF(folders); i++)
        if (strncmp(path, folders[i], strlen(folders[i])) == 0)
            number = path + strlen(folders[i]);
    if (number &&
        asprintf(word, "%.*s/proc/%d/fd/%s", (int)(path - *word), *word, parent, number) < 0)
        _exit(LCDLP_FAULT);
}

/* mpirun takes TERM and INT as an order to abort. So it gets a process group of its own, away from
 * the terminal's Ctrl-C, and is sent USR1 in their place. */
static void become_mpirun(char **command, pid_t parent, const char *record) {
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    signal(SIGTERM, SIG_DFL);
    signal(SIGTTOU, SIG_IGN);
    signal(SIGUSR1, SIG_IGN);
    int nothing = open("/dev/null", O_RDONLY);
    if (getppid() != parent || nothing < 0 || dup2(nothing, STDIN_FILENO) < 0)
        _exit(LCDLP_FAULT);
    prepare_environment(record);
    for (char **word = command + 1; *word; word++)
        pass_descriptor(word, parent);
    execvp(command[0], command);
    _exit(CANNOT_RUN);
}

static bool is_zombie(long pid) {
    char path[64];
    struct buffer stat = {0};
    snprintf(path, sizeof path, "/proc/%ld/stat", pid);
    const char *name_end = file_read(&stat, path, 4096, NULL) ? NULL : strrchr(stat.data, ')');
    bool zombie = name_end && strncmp(name_end, ") Z", 3) == 0;
    buffer_clear(&stat);
    return zombie;
}

/* Lists their numbers, or returns false if it has none. */
static bool list_children(struct buffer *children, pid_t parent) {
    char path[64];
    snprintf(path, sizeof path, "/proc/%d/task/%d/children", parent, parent);
    return !file_read(children, path, 1 << 20, NULL) && children->size > 0;
}

// NOLINTNEXTLINE(misc-no-recursion)
static void signal_tree(pid_t root, int signal_number) {
    struct buffer children = {0};
    kill(root, signal_number);
    char *at = list_children(&children, root) ? children.data : "";
    for (long pid; (pid = strtol(at, &at, 10)) > 0;)
        signal_tree((pid_t)pid, signal_number);
    buffer_clear(&children);
}

static volatile sig_atomic_t suspend;

static void request_suspension(int signal_number) {
    (void)signal_number;
    suspend = 1;
}

/* Ctrl-Z reaches only this process, since the launcher and the ranks have groups of their own. */
static void suspend_with(pid_t launcher) {
    suspend = 0;
    signal_tree(launcher, SIGSTOP);
    raise(SIGSTOP);
    signal_tree(launcher, SIGCONT);
}

/* Whether the process has children, and all have ended without its noticing. */
static bool has_only_zombies(pid_t parent) {
    struct buffer children = {0};
    bool only = list_children(&children, parent);
    char *at = children.data;
    for (long pid; only && (pid = strtol(at, &at, 10)) > 0;)
        only = is_zombie(pid);
    buffer_clear(&children);
    return only;
}

/* Returns its exit code, or -1 if it was killed. */
static int await_mpirun(pid_t child) {
    int state = 0, stuck = 0;
    double next_signal = 0, next_look = 0;
    pid_t ended;
    sigaction(SIGTSTP, &(struct sigaction){.sa_handler = request_suspension}, NULL);
    for (; (ended = waitpid(child, &state, WNOHANG)) == 0; clock_sleep(0.02)) {
        if (suspend)
            suspend_with(child);
        /* Repeated, since one that comes before the ranks exist is lost. */
        if (launch_stop && clock_now() > next_signal) {
            kill(child, SIGUSR1);
            next_signal = clock_now() + 2;
        }
        /* If a rank dies during MPI_Init, Open MPI 4.1 ends the others and may then deadlock in
         * PMIx_server_finalize. */
        if (clock_now() > next_look) {
            stuck = has_only_zombies(child) ? stuck + 1 : 0;
            if (stuck > PATIENCE_SECONDS)
                kill(child, SIGKILL);
            next_look = clock_now() + 1;
        }
    }
    return ended > 0 && WIFEXITED(state) ? WEXITSTATUS(state) : -1;
}

static int conclude(int code, int record, const char *launcher, struct lcdlp_error *error) {
    char notes[512] = "";
    const char *end =
        pread(record, notes, sizeof notes - 1, 0) > 0 ? strstr(notes, "ended ") : NULL;
    int status = end ? (int)strtol(end + strlen("ended "), NULL, 10) : LCDLP_FAULT;
    /* When a rank dies, the launcher sends TERM to the others, which the master takes for a stop.
     */
    bool lost_rank = status == LCDLP_STOPPED && code != LCDLP_OK && code != status && !launch_stop;
    if (end && !lost_rank)
        return status; /* a rank has said why */
    if (code == CANNOT_RUN)
        return FAIL(error, LCDLP_FAULT, "-j needs MPI's %s, which could not be run", launcher);
    if (!notes[0] && code >= 0 && !launch_stop)
        return FAIL(error, LCDLP_FAULT,
                    "%s could not start the ranks (status %d; its own message, if any, is above); "
                    "mend that and run the same command again, or leave out -j",
                    launcher, code);
    return FAIL(error, launch_stop ? LCDLP_STOPPED : LCDLP_FAULT,
                "the ranks were ended early; what is stored is safe, so run the same command again "
                "to go on");
}

/* Returns the number of words. The master sleeps, so it needs no core of its own. */
static int put_launcher(char **command, char *ranks, char *host) {
    char *open_mpi[] = {"mpirun", "--oversubscribe", "--bind-to", "none", "--host", host, "-np",
                        ranks};
    char *mpich[] = {"mpiexec.hydra", "-launcher", "fork", "-n", ranks};
    bool is_open_mpi = strstr(world_library(), "Open MPI");
    memcpy(command, is_open_mpi ? open_mpi : mpich, is_open_mpi ? sizeof open_mpi : sizeof mpich);
    return is_open_mpi ? COUNT_OF(open_mpi) : COUNT_OF(mpich);
}

int launch_local(char **argv, int count, struct lcdlp_error *error) {
    struct path program;
    char ranks[16], host[32], record_path[64];
    int argc = 0, status = program_path(&program, error);
    if (status)
        return status;
    snprintf(ranks, sizeof ranks, "%d", count + 1);
    snprintf(host, sizeof host, "localhost:%d", count + 1);
    while (argv[argc])
        argc++;
    char **command = calloc((size_t)argc + LAUNCHER_WORDS + 1, sizeof *command);
    if (!command)
        return FAIL_MEMORY(error);
    int words = put_launcher(command, ranks, host);
    memcpy(command + words, argv, (size_t)argc * sizeof *command);
    command[words] = program.text;
    signal(SIGCHLD, SIG_DFL);
    int record = memfd_create("attempt", MFD_CLOEXEC);
    pid_t parent = getpid(), child = record < 0 ? -1 : fork();
    snprintf(record_path, sizeof record_path, "/proc/%d/fd/%d", parent, record);
    if (child == 0)
        become_mpirun(command, parent, record_path);
    status = child < 0 ? FAIL_ERRNO(error, "start", command[0])
                       : conclude(await_mpirun(child), record, command[0], error);
    if (record >= 0)
        close(record);
    free(command);
    return status;
}
