/* Child processes, and the signals that must not leave them or a temporary file behind. */
#ifndef L5C_CLI_PROCESS_H
#define L5C_CLI_PROCESS_H

#include <stdbool.h>
#include <sys/types.h>

/* Makes a closed pipe or too large a file a failed write, and not the end of the process. */
void survive_write_signals(void);

/* Between these, which nest, Ctrl-C and its like are passed to any child and noted. The process
 * then ends by that signal at the last resume_interrupts, when it has cleaned up. */
void defer_interrupts(void);
bool was_interrupted(void);
void resume_interrupts(void);

/* Starts a command with no shell. A tool reads nothing, and writes only to standard error, or to
 * the file `log` unless that is NULL. Returns 0, or the error number. */
int start_child(char *const *command, bool is_tool, const char *log);

/* Returns the status of the child, as waitpid gives it. */
int wait_for_child(void);

#endif
