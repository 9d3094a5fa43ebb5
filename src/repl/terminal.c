/* A signal stops only a read that has begun, and the runtime then starts it again. So Ctrl-C puts
 * an unreadable file in the place of standard input, until the next prompt. Then it cannot come too
 * early, for a program or for libedit. */
#include "repl/terminal.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

static struct {
    bool is_typed;
    bool has_editor;
    int input;
    int unreadable;
    sigset_t usual_mask;
    volatile sig_atomic_t is_interrupted;
} terminal;

static void on_interrupt(int number) {
    (void)number;
    int error = errno;
    terminal.is_interrupted = true;
    machine_interrupt();
    (void)dup2(terminal.unreadable, STDIN_FILENO);
    if (terminal.is_typed) { /* to leave the line on which it was typed */
        ssize_t written = write(STDERR_FILENO, "\n", 1);
        (void)written;
    }
    errno = error;
}

static void block_signals(sigset_t *earlier) {
    static const int numbers[] = {SIGINT, SIGTSTP, SIGCONT, SIGWINCH};
    sigset_t signals;
    sigemptyset(&signals);
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        sigaddset(&signals, numbers[i]);
    }
    pthread_sigmask(SIG_BLOCK, &signals, earlier);
}

void pass_on_signals(void) {
    block_signals(&terminal.usual_mask);
}

bool terminal_open(Completer *complete, void *context) {
    terminal.is_typed = isatty(STDIN_FILENO);
    terminal.has_editor =
        terminal.is_typed && isatty(STDOUT_FILENO) && editor_open(complete, context);
    terminal.input = fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    terminal.unreadable = open("/dev/null", O_WRONLY | O_CLOEXEC);
    struct sigaction action = {.sa_handler = on_interrupt};
    sigaction(SIGINT, &action, NULL);
    pthread_sigmask(SIG_SETMASK, &terminal.usual_mask, NULL);
    return terminal.is_typed;
}

/* This also mends the mask after a run that overflowed the C stack, and so jumped out of a handler.
 */
static bool take_interrupt(void) {
    block_signals(NULL);
    bool was_interrupted = terminal.is_interrupted;
    if (was_interrupted || terminal.is_typed) {
        terminal.is_interrupted = false;
        (void)dup2(terminal.input, STDIN_FILENO);
        machine_resume();
    }
    pthread_sigmask(SIG_SETMASK, &terminal.usual_mask, NULL);
    return was_interrupted;
}

Reading terminal_read_line(bool is_begun, Text *line) {
    const char *prompt = is_begun ? "  " : "> ";
    if (take_interrupt() && is_begun && terminal.is_typed) {
        return READ_INTERRUPTED;
    }
    if (terminal.is_typed && !terminal.has_editor) {
        (void)fputs(prompt, stdout);
        (void)fflush(stdout);
    }
    Reading reading =
        terminal.has_editor ? editor_read_line(prompt, line) : machine_read_line(line);
    if (terminal.is_typed && terminal.is_interrupted) {
        return READ_INTERRUPTED;
    }
    if (terminal.is_typed && reading == READ_END) {
        (void)puts("");
    }
    return reading;
}
