/* Editing, history and completion, from libedit. It is loaded only when a terminal needs it, so
 * that no other use of l5c waits for it or depends on it. */
#ifndef L5C_REPL_EDITOR_H
#define L5C_REPL_EDITOR_H

#include "repl/completion.h"

/* Gives the words that begin with `start`, sorted and with no repeats. */
typedef WordList Completer(void *context, Text start);

/* Returns false if l5c was built without libedit, or it is not there. */
bool editor_open(Completer *complete, void *context);

/* A read that fails counts as the end. */
Reading editor_read_line(const char *prompt, Text *line);

#endif
