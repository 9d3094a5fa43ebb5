/* The tree as L5 text, which parses to the same tree. */
#ifndef L5C_SYNTAX_PRINT_H
#define L5C_SYNTAX_PRINT_H

#include "base/buffer.h"
#include "syntax/ast.h"

void print_program(Buffer *out, const Program *program);
void print_type_expr(Buffer *out, const TypeExpr *type);

/* A pattern that is neither a name nor a constant, with its parts as `print_inner` has them. */
typedef void PatternPrinter(const void *context, Buffer *out, const Pattern *pattern);
void print_constructed(Buffer *out, const Pattern *pattern, PatternPrinter *print_inner,
                       const void *context);

#endif
