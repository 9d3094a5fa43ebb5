/* The interpreter for a REPL: one image and one heap serve a program that grows by entries. */
#ifndef L5C_INTERPRETER_SESSION_H
#define L5C_INTERPRETER_SESSION_H

#include "interpreter/interpreter.h"

/* entries.c. Like translate_program, but only for the files of `program` that have not run. */
bool translate_entry(Image *image, Program *program, Diagnostics *diagnostics);
/* Says that the entry is to stay in the program, so that its files will count as having run. */
void keep_entry(Image *image, const Program *program);
/* Fills `is_lost` for each form of an entry that was kept and has run. */
void find_lost_definitions(const Image *image, const Program *program, bool *is_lost);

/* machine.c. Calls `serve` in a thread of its own, and then ends the process with success. Only
 * that thread may call the rest. */
_Noreturn void machine_serve(Image *image, void (*serve)(void *context), void *context);

/* Runs what was last translated. Returns false after reporting a run-time error. */
bool machine_run(void);

/* Prints the value of the entry, unless it is void, and then `suffix`. */
void machine_print_result(const char *suffix);

typedef enum Reading {
    READ_LINE,
    READ_END,
    READ_INTERRUPTED,
} Reading;

/* Reads standard input as `read-line` does, so that neither takes what is meant for the other. The
 * line is valid until the machine is next used. */
Reading machine_read_line(Text *line);

/* For a signal handler. The running entry fails at its next call, or as soon as a read fails. */
void machine_interrupt(void);
/* Forgets any interrupt, and also that the input has ended. */
void machine_resume(void);

#endif
