/* The runtime starts a read again after a signal. So to stop a program that waits for input,
 * Ctrl-C puts an unreadable file in the place of standard input, until the next prompt. */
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
    volatile sig_atomic_t is_editing;
    volatile sig_atomic_t is_interrupted;
} terminal;

static void on_interrupt(int number) {
    (void)number;
    int error = errno;
    if (!terminal.is_editing) {
        terminal.is_interrupted = true;
        machine_interrupt();
        (void)dup2(terminal.unreadable, STDIN_FILENO);
        if (terminal.is_typed) { /* to leave the line on which it was echoed */
            ssize_t written = write(STDERR_FILENO, "\n", 1);
            (void)written;
        }
    }
    errno = error;
}

void pass_on_signals(void) {
    static const int numbers[] = {SIGINT, SIGTSTP, SIGCONT, SIGWINCH};
    sigset_t signals;
    sigemptyset(&signals);
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        sigaddset(&signals, numbers[i]);
    }
    pthread_sigmask(SIG_BLOCK, &signals, &terminal.usual_mask);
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

Reading terminal_read_line(const char *prompt, Text *line) {
    /* A run that overflowed the C stack has jumped out of a signal handler. */
    pthread_sigmask(SIG_SETMASK, &terminal.usual_mask, NULL);
    terminal.is_editing = terminal.has_editor;
    if (terminal.is_interrupted || terminal.is_typed) {
        terminal.is_interrupted = false;
        (void)dup2(terminal.input, STDIN_FILENO);
        machine_resume();
    }
    if (terminal.is_typed && !terminal.has_editor) {
        (void)fputs(prompt, stdout);
        (void)fflush(stdout);
    }
    Reading reading =
        terminal.has_editor ? editor_read_line(prompt, line) : machine_read_line(line);
    terminal.is_editing = false;
    if (terminal.is_typed && reading != READ_LINE && !terminal.is_interrupted) {
        (void)puts("");
    }
    return reading;
}
