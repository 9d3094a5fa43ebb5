/* Finding and parsing the files that a program requires. */
#ifndef L5C_SYNTAX_MODULES_H
#define L5C_SYNTAX_MODULES_H

#include "syntax/parse.h"

/* Fills the modules of `program`, and the imports of each. */
void load_modules(Arena *arena, Program *program, Diagnostics *diagnostics);

/* Whether `spec` is a list that starts with that symbol. */
bool spec_starts_with(const Datum *spec, const char *word);

#endif
