/* The read-eval-print loop. */
#ifndef L5C_REPL_REPL_H
#define L5C_REPL_REPL_H

#include "backend/compile.h"
#include "diag/render.h"
#include "syntax/parse.h"

typedef struct ReplOptions {
    const Language *language; /* as -x chose it, or NULL */
    const char *charset;      /* of files */
    CompileOptions compile;
    WarningLevels levels;
    RenderOptions render;
} ReplOptions;

/* Loads `file`, unless that is NULL, and ends the process at the end of input. Returns only if
 * there is no memory to start. */
void run_repl(const ReplOptions *options, const Input *file);

#endif
