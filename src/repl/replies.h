/* What the REPL says about an entry, which is the main file of `program`. */
#ifndef L5C_REPL_REPLIES_H
#define L5C_REPL_REPLIES_H

#include "diag/render.h"
#include "syntax/ast.h"

/* All the errors, and those warnings that were not shown with an earlier entry. */
void describe_diagnostics(Buffer *out, const Program *program, Diagnostics *diagnostics,
                          const RenderOptions *options);

/* The rest take only a program with no errors. */
void describe_definitions(Buffer *out, const Program *program);
/* What follows the value on its line. */
void describe_value(Buffer *out, const Program *program);
/* For :type. */
void describe_types(Buffer *out, const Program *program);
/* A note for each name that the entry defines anew while older definitions still use the old. */
void describe_replacements(Buffer *out, const Program *program);

#endif
