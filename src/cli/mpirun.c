/* -j: starting mpirun on this machine, and seeing it to its end. */
#include "base/clock.h"
#include "cli/launch.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { CANNOT_RUN = 127, PATIENCE_SECONDS = 4 };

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
    setenv(LAUNCH_SUPERVISED, "1", 1);
    setenv("OMPI_ALLOW_RUN_AS_ROOT", "1", 0);
    setenv("OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1", 0);
    /* Shared memory is all that local ranks need, and it starts faster. */
    setenv("OMPI_MCA_pml", "ob1", 0);
    setenv("OMPI_MCA_btl", "self,vader", 0);
    setenv("OMPI_MCA_orte_execute_quiet", "1", 0);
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

/* Whether the process has children, and all have ended without its noticing. */
static bool has_only_zombies(pid_t parent) {
    char path[64];
    struct buffer children = {0};
    snprintf(path, sizeof path, "/proc/%d/task/%d/children", parent, parent);
    bool only = !file_read(&children, path, 1 << 20, NULL) && children.size > 0;
    char *at = children.data;
    for (long pid; only && (pid = strtol(at, &at, 10)) > 0;)
        only = is_zombie(pid);
    buffer_clear(&children);
    return only;
}

static int await_mpirun(pid_t child, struct lcdlp_error *error) {
    int state = 0, stuck = 0;
    double next_signal = 0, next_look = 0;
    pid_t ended;
    for (; (ended = waitpid(child, &state, WNOHANG)) == 0; clock_sleep(0.02)) {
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
    int code = ended > 0 && WIFEXITED(state) ? WEXITSTATUS(state) : -1;
    int status = code - LAUNCH_STATUS_OFFSET;
    if (code == LCDLP_OK)
        return LCDLP_OK;
    if ((status >= LCDLP_FAILED && status <= LCDLP_FAULT) || status == LCDLP_STOPPED)
        return status; /* the master has said why */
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
