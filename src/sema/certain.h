/* The warning about untyped code that is sure to fail if it is reached. */
#ifndef L5C_SEMA_CERTAIN_H
#define L5C_SEMA_CERTAIN_H

#include "diag/diagnostic.h"
#include "syntax/ast.h"

void warn_of_certain_failures(const Program *program, Diagnostics *diagnostics);

#endif
