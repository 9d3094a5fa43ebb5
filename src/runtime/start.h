/* The start of a program. */
#ifndef L5C_RUNTIME_START_H
#define L5C_RUNTIME_START_H

#include "runtime/recursion.h"

L5_PLAIN static void l5_run(void) {
    l5_program.run(l5_stacks.roots);
    l5_finish(EXIT_SUCCESS);
}

L5_PLAIN static _Noreturn void l5_start(const L5Program *program, char **command) {
    l5_program = *program;
    l5_program.arguments = command[0] == NULL ? command : command + 1;
    l5_output.is_terminal = l5_open_output();
    l5_run_on_stacks(l5_run, l5_on_overflow);
    l5_out_of_memory();
}

#endif
