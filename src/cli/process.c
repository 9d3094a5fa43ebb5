#include "cli/process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/attributes.h"

extern char **environ; /* NOLINT(readability-redundant-declaration): only glibc declares it */

static const int interrupts[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};

static volatile sig_atomic_t interruption;
static volatile sig_atomic_t child;
static struct sigaction usual_actions[COUNT_OF(interrupts)];
static int deferrals;

static void do_nothing(int signal_number) {
    (void)signal_number;
}

/* Unlike ignoring them, catching them is not passed on to children. */
void survive_write_signals(void) {
    struct sigaction action = {.sa_handler = do_nothing};
    sigaction(SIGPIPE, &action, NULL);
    sigaction(SIGXFSZ, &action, NULL);
}

static void note_interrupt(int signal_number) {
    int error = errno;
    interruption = signal_number;
    if (child > 0) {
        kill(child, signal_number);
    }
    errno = error;
}

void defer_interrupts(void) {
    struct sigaction action = {.sa_handler = note_interrupt};
    for (size_t i = 0; deferrals == 0 && i < COUNT_OF(interrupts); i++) {
        sigaction(interrupts[i], NULL, &usual_actions[i]);
        if (usual_actions[i].sa_handler != SIG_IGN) {
            sigaction(interrupts[i], &action, NULL);
        }
    }
    deferrals++;
}

bool was_interrupted(void) {
    return interruption != 0;
}

void resume_interrupts(void) {
    deferrals--;
    for (size_t i = 0; deferrals == 0 && i < COUNT_OF(interrupts); i++) {
        sigaction(interrupts[i], &usual_actions[i], NULL);
    }
    if (deferrals == 0 && was_interrupted()) {
        (void)raise(interruption);
    }
}

int start_child(char *const *command, bool is_tool, const char *log) {
    /* If the parent left SIGCHLD ignored, the system would discard the child's status. */
    (void)signal(SIGCHLD, SIG_DFL);
    posix_spawn_file_actions_t redirections;
    int error = posix_spawn_file_actions_init(&redirections);
    if (error != 0) {
        return error;
    }
    if (is_tool) {
        posix_spawn_file_actions_addopen(&redirections, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
        if (log != NULL) {
            posix_spawn_file_actions_addopen(&redirections, STDERR_FILENO, log, O_WRONLY | O_CREAT,
                                             0600);
        }
        posix_spawn_file_actions_adddup2(&redirections, STDERR_FILENO, STDOUT_FILENO);
    }
    pid_t started = 0;
    error = posix_spawnp(&started, command[0], &redirections, NULL, command, environ);
    posix_spawn_file_actions_destroy(&redirections);
    child = error == 0 ? started : 0;
    if (was_interrupted()) {
        note_interrupt(interruption);
    }
    return error;
}

int wait_for_child(void) {
    int status = 0;
    while (waitpid(child, &status, 0) < 0) {
        if (errno != EINTR) {
            status = SIGKILL; /* its fate is unknown, which is no success */
            break;
        }
    }
    child = 0;
    return status;
}
