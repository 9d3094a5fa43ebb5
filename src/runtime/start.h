/* Runs the program on a stack deep enough for recursion in the millions.
 *
 * One mapping holds the stack of roots, which grows up, and the C stack, which grows down. Either
 * runs out by touching the guard between them, so no call has to check. */
#ifndef L5C_RUNTIME_START_H
#define L5C_RUNTIME_START_H

#include "runtime/memory.h"

static struct {
    L5Value *roots;
    uintptr_t guard;
    size_t guard_size;
} l5_stacks;

L5_PLAIN static void l5_on_fault(int number, siginfo_t *fault, void *context) {
    (void)context;
    if ((uintptr_t)fault->si_addr - l5_stacks.guard < l5_stacks.guard_size) {
        l5_out_of_stack();
    }
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

L5_PLAIN static void *l5_run(void *unused) {
    (void)unused;
    static char handler_stack[1 << 16];
    stack_t stack = {.ss_sp = handler_stack, .ss_size = sizeof handler_stack};
    struct sigaction action = {.sa_flags = SA_SIGINFO | SA_ONSTACK};
    action.sa_sigaction = l5_on_fault;
    (void)sigaltstack(&stack, NULL);
    (void)sigaction(SIGSEGV, &action, NULL);
    (void)sigaction(SIGBUS, &action, NULL);
    l5_program.run(l5_stacks.roots);
    l5_finish(EXIT_SUCCESS);
}

L5_PLAIN static _Noreturn void l5_start(const L5Program *program, char **command) {
    l5_program = *program;
    l5_program.arguments = command[0] == NULL ? command : command + 1;
    l5_output.is_terminal = isatty(STDOUT_FILENO) == 1;
    /* A write that fails is then an error to report, not a signal. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    /* Of 97 parts, 32 are for roots, 1 is the guard and 64 are for C: at most a third of memory. */
    size_t part = L5_MEGABYTES(16);
    size_t affordable = l5_memory_limit() / 3 / 97 & ~(size_t)0xffff;
    part = part < affordable ? part : affordable;
    char *start = l5_map(97 * part, L5_MEGABYTES(1));
    pthread_attr_t attributes;
    pthread_t thread;
    if (start != NULL && mprotect(start + 32 * part, part, PROT_NONE) == 0 &&
        pthread_attr_init(&attributes) == 0 &&
        pthread_attr_setstack(&attributes, start + 33 * part, 64 * part) == 0) {
        l5_stacks.roots = (L5Value *)(void *)start;
        l5_stacks.guard = (uintptr_t)start + 32 * part;
        l5_stacks.guard_size = part;
        if (pthread_create(&thread, &attributes, l5_run, NULL) == 0) {
            (void)pthread_join(thread, NULL);
        }
    }
    l5_out_of_memory();
}

#endif
