/* The warnings about a program that has been checked. */
#ifndef L5C_SEMA_LINT_H
#define L5C_SEMA_LINT_H

#include "diag/diagnostic.h"
#include "syntax/ast.h"

void lint_program(const Program *program, Diagnostics *diagnostics);

#endif
