/* The semantic pass: resolves every name and gives every node a type. */
#ifndef L5C_SEMA_CHECK_H
#define L5C_SEMA_CHECK_H

#include "diag/diagnostic.h"
#include "syntax/ast.h"

/* Accepts any tree that a parser built. If no error is reported by either, every field marked
 * "resolver" or "checker" is filled, and the program is fit for the back end. */
void check_program(Arena *arena, Program *program, Diagnostics *diagnostics);

#endif
