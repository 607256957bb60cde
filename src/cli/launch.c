#include "cli/launch.h"

#include "base/clock.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { CANNOT_RUN = 127 };

volatile sig_atomic_t launch_stop;
static bool joined;
static pid_t launcher;
static struct crew workers;

static void request_stop(int signal_number) {
    (void)signal_number;
    launch_stop = 1;
}

static void install_handlers(void) {
    struct sigaction action = {.sa_handler = request_stop, .sa_flags = SA_RESTART};
    sigaction(SIGUSR1, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGINT, &action, NULL);
    /* A closed pipe on stderr must not cost a sweep its orderly end. */
    signal(SIGPIPE, SIG_IGN);
}

static void end_if_orphaned(int signal_number) {
    static const char message[] = "lcdlp: the launcher is gone; run the same command again\n";
    (void)signal_number;
    if (getppid() == launcher)
        return;
    file_write_all(STDERR_FILENO, message, sizeof message - 1);
    _exit(LCDLP_FAULT);
}

/* A rank whose launcher is killed can wait in PMIx for ever, deaf to TERM, or hold the folder's
 * lock against the next run. The kernel also sends this signal when only the thread that started
 * the rank ends, so it cannot be KILL. */
static void end_with_launcher(void) {
    launcher = getppid();
    struct sigaction action = {.sa_handler = end_if_orphaned, .sa_flags = SA_RESTART};
    sigaction(SIGRTMIN, &action, NULL);
    prctl(PR_SET_PDEATHSIG, SIGRTMIN);
    end_if_orphaned(0);
}

static long environment_number(const char *name) {
    const char *text = getenv(name);
    return text ? strtol(text, NULL, 10) : 0;
}

int launch_begin(bool *master, struct lcdlp_error *error) {
    int rank = 0, size = 1, status = LCDLP_OK;
    install_handlers();
    if (world_is_launched()) {
        end_with_launcher();
        if ((status = world_join(&rank, &size, error)))
            return status;
        joined = true;
    }
    long tasks = environment_number("SLURM_STEP_NUM_TASKS");
    if (size == 1 && tasks > 1) {
        if (environment_number("SLURM_PROCID") == 0)
            error_set(error,
                      "Slurm started %ld tasks, but each is an MPI world of its own: launch with "
                      "PMIx (srun --mpi=pmix), or with mpirun",
                      tasks);
        else
            clock_sleep(1); /* or the step may be killed before task 0 has said why */
        return LCDLP_BAD_INPUT;
    }
    *master = rank == 0;
    if (rank > 0)
        world_serve(&launch_stop);
    else if (size > 1)
        status = crew_of_ranks(&workers, error);
    /* Leaving MPI in order would wait for workers that nobody can dismiss. */
    joined = joined && !status;
    return status;
}

void launch_end(int status) {
    if (workers.context)
        workers.dismiss(workers.context);
    if (joined)
        world_leave();
    /* srun kills the other tasks when one fails, and would then report their status, not ours. */
    if (joined && status && environment_number("SLURM_STEP_NUM_TASKS") > 1)
        clock_sleep(0.5);
}

bool launch_has_launcher(void) {
    return joined;
}

int launch_crew(const struct crew **crew, struct lcdlp_error *error) {
    *crew = &workers;
    return workers.context ? LCDLP_OK : crew_in_process(&workers, error);
}

int launch_program(struct path *path, struct lcdlp_error *error) {
    *path = (struct path){""};
    if (readlink("/proc/self/exe", path->text, sizeof path->text - 1) < 0)
        return FAIL_ERRNO(error, "find", "the running program");
    return LCDLP_OK;
}

/* mpirun takes TERM and INT as an order to abort. So it gets a process group of its own, away from
 * the terminal's Ctrl-C, and is sent USR1 in their place. */
static void become_mpirun(char **command, pid_t parent) {
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    signal(SIGTERM, SIG_DFL);
    signal(SIGTTOU, SIG_IGN);
    signal(SIGUSR1, SIG_IGN);
    int nothing = open("/dev/null", O_RDONLY);
    if (getppid() != parent || nothing < 0 || dup2(nothing, STDIN_FILENO) < 0)
        _exit(LCDLP_FAULT);
    setenv("OMPI_ALLOW_RUN_AS_ROOT", "1", 0);
    setenv("OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1", 0);
    /* Shared memory is all that local ranks need, and it starts faster. */
    setenv("OMPI_MCA_pml", "ob1", 0);
    setenv("OMPI_MCA_btl", "self,vader", 0);
    setenv("OMPI_MCA_orte_execute_quiet", "1", 0);
    execvp(command[0], command);
    _exit(CANNOT_RUN);
}

static int await_mpirun(pid_t child, struct lcdlp_error *error) {
    int state = 0;
    pid_t ended;
    for (double next_signal = 0; (ended = waitpid(child, &state, WNOHANG)) == 0; clock_sleep(0.02))
        /* Repeated, since one that comes before the ranks exist is lost. */
        if (launch_stop && clock_now() > next_signal) {
            kill(child, SIGUSR1);
            next_signal = clock_now() + 2;
        }
    int code = ended > 0 && WIFEXITED(state) ? WEXITSTATUS(state) : -1;
    if ((code >= LCDLP_OK && code <= LCDLP_FAULT) || code == LCDLP_STOPPED)
        return code; /* the master has said why */
    if (code == CANNOT_RUN)
        return FAIL(error, LCDLP_FAULT, "-j needs Open MPI's mpirun, which could not be run");
    return FAIL(error, launch_stop ? LCDLP_STOPPED : LCDLP_FAULT,
                "the ranks were ended early; what is stored is safe, so run the same command again "
                "to go on");
}

int launch_local(char **argv, int count, struct lcdlp_error *error) {
    struct path program;
    char ranks[16], host[32];
    int argc = 0, status = launch_program(&program, error);
    if (status)
        return status;
    snprintf(ranks, sizeof ranks, "%d", count + 1);
    snprintf(host, sizeof host, "localhost:%d", count + 1);
    /* The master sleeps, so it needs no core of its own. */
    char *prefix[] = {"mpirun", "--oversubscribe", "--bind-to", "none", "--host", host, "-np",
                      ranks,    program.text};
    while (argv[argc])
        argc++;
    char **command = calloc((size_t)argc + COUNT_OF(prefix), sizeof *command);
    if (!command)
        return FAIL_MEMORY(error);
    memcpy(command, prefix, sizeof prefix);
    memcpy(command + COUNT_OF(prefix), argv + 1, (size_t)(argc - 1) * sizeof *command);
    signal(SIGCHLD, SIG_DFL);
    pid_t parent = getpid(), child = fork();
    if (child == 0)
        become_mpirun(command, parent);
    free(command);
    return child < 0 ? FAIL_ERRNO(error, "start", "mpirun") : await_mpirun(child, error);
}
