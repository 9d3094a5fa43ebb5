/* The command line. */
#ifndef L5C_CLI_OPTIONS_H
#define L5C_CLI_OPTIONS_H

#include "backend/compile.h"
#include "cli/report.h"
#include "diag/render.h"
#include "explain/explain.h"

typedef enum Action {
    ACTION_COMPILE,
    ACTION_EXE,
    ACTION_RUN,
    ACTION_INTERPRET,
    ACTION_REPL,
    ACTION_CHECK,
    ACTION_TYPE,
    ACTION_TYPES,
    ACTION_ANNOTATE,
    ACTION_DERIVE,
    ACTION_DUMP_AST,
    ACTION_DUMP_IR,
    /* These read no program. */
    ACTION_RULES,
    ACTION_HELP,
    ACTION_VERSION,
} Action;

typedef struct InputName {
    const char *path; /* "-" for standard input; NULL if the program is `text` */
    const char *text;
    const Language *language; /* as -x chose it, or NULL */
} InputName;

typedef struct Options {
    Action action;
    DerivationFormat format;
    const char *definition; /* the only one to derive, or NULL */
    InputName *inputs;
    int input_count;
    char **program_arguments; /* for --run and --interpret; ended by NULL */
    const char *output;
    const Language *language;
    const char *charset;
    bool wants_dependencies;
    bool wants_phony_targets;
    const char *dependency_file;
    CompileOptions compile;
    const char *c_level; /* the C compiler's -O option */
    char **c_words;      /* the files and options that are passed on to the C compiler */
    int c_word_count;
    WarningOptions warnings;
    RenderOptions render;
    bool wants_sarif;
    unsigned long most_errors; /* 0 for no limit */
    bool stops_at_first_error;
} Options;

/* `options->inputs` and `options->c_words` must have room for an item for each argument. */
Status parse_options(Options *options, char **arguments);

extern const char help_text[];
extern const char version_text[];

#endif
