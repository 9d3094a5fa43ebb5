/* Where the REPL's lines come from, and what Ctrl-C does. */
#ifndef L5C_REPL_TERMINAL_H
#define L5C_REPL_TERMINAL_H

#include "repl/editor.h"

/* For the first thread, which is only to wait: it leaves the terminal's signals to the next. */
void pass_on_signals(void);

/* Returns whether someone is typing. */
bool terminal_open(Completer *complete, void *context);

/* A prompt is shown only to someone who is typing. If a form is begun, Ctrl-C counts from the end
 * of its last line. */
Reading terminal_read_line(bool is_begun, Text *line);

#endif
