/* Running another command of this program, and waiting for it. */
#include "runtime/launch/launch.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

static volatile sig_atomic_t child;

static void pass_on(int signal_number) {
    launch_stop = 1;
    if (child > 0)
        kill(child, signal_number);
}

int launch_child(const char *const *words, struct lcdlp_error *error) {
    struct sigaction action = {.sa_handler = pass_on}, on_interrupt, on_terminate;
    struct path program;
    int state = 0, status = program_path(&program, error);
    if (status)
        return status;
    signal(SIGCHLD, SIG_DFL);
    sigaction(SIGINT, &action, &on_interrupt);
    sigaction(SIGTERM, &action, &on_terminate);
    if ((child = fork()) == 0) {
        if (dup2(open("/dev/null", O_WRONLY | O_CLOEXEC), STDOUT_FILENO) >= 0)
            execv(program.text, (char *const *)words);
        _exit(LCDLP_FAULT);
    }
    status = child < 0 ? FAIL_ERRNO(error, "start", program.text) : LCDLP_OK;
    while (!status && waitpid(child, &state, 0) < 0)
        status = errno == EINTR ? LCDLP_OK : FAIL_ERRNO(error, "wait for", program.text);
    child = 0;
    sigaction(SIGINT, &on_interrupt, NULL);
    sigaction(SIGTERM, &on_terminate, NULL);
    if (status || launch_stop)
        return status ? status : FAIL(error, LCDLP_STOPPED, "stopped; nothing was kept");
    status = WIFEXITED(state) ? WEXITSTATUS(state) : LCDLP_FAULT;
    return status ? FAIL(error, status, "lcdlp %s did not finish", words[1]) : LCDLP_OK;
}
