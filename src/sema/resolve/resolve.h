/* Name resolution: points each name, type name and variant at its declaration. */
#ifndef L5C_SEMA_RESOLVE_RESOLVE_H
#define L5C_SEMA_RESOLVE_RESOLVE_H

#include "diag/diagnostic.h"
#include "syntax/ast.h"

/* Fills the fields marked "resolver". What it cannot resolve it reports, and leaves NULL. */
void resolve_program(Arena *arena, Program *program, Diagnostics *diagnostics);

#endif
