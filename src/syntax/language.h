/* All that differs between the input languages. */
#ifndef L5C_SYNTAX_LANGUAGE_H
#define L5C_SYNTAX_LANGUAGE_H

#include "diag/diagnostic.h"
#include "syntax/ast.h"

struct Language {
    const char *name;      /* as -x takes it */
    const char *extension; /* with its dot */
    /* Sets program->body, with a NODE_ERROR for each part that it reported. */
    void (*parse)(Arena *arena, Program *program, Diagnostics *diagnostics);
    bool has_library; /* whether L5's primitives and types are in scope */
    const char *number_type;
    const char *boolean_type;
    const char *true_text;
    const char *false_text;
    const char *procedure_noun; /* what messages call one */
    const char *procedure_text; /* how one prints */
};

/* Each returns NULL if there is no such language. */
const Language *language_named(const char *name);
const Language *language_of_path(const char *path);

#endif
