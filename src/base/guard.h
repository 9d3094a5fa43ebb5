/* The one way into the library's passes. */
#ifndef L5C_BASE_GUARD_H
#define L5C_BASE_GUARD_H

#include <stdbool.h>

#include "base/arena.h"

/* Calls `work(context)` on a stack deep enough for the most deeply nested program that the parser
 * accepts, whatever stack and locale the caller has. Returns false if `arena` ran out of memory,
 * which abandons the work half done. */
bool guard_run(Arena *arena, void (*work)(void *context), void *context);

/* For a whole program, not a library: lets guard_run make do with a smaller stack where address
 * space is short. If that one runs out, the process writes `last_words` and exits with `status`. */
void guard_allow_small_stack(const char *last_words, int status);

#endif
