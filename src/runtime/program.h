/* What the runtime knows of the program that it serves. */
#ifndef L5C_RUNTIME_PROGRAM_H
#define L5C_RUNTIME_PROGRAM_H

#include "runtime/value.h"

typedef struct {
    const char *name;
    uint32_t field_count;
    uint32_t raw_count; /* of the numbers that it holds raw, first */
} L5Variant;

/* Where in the source something may fail, as "file:line:column". */
typedef const char *L5Site;

/* One that may recur. */
typedef struct {
    const char *name;
    L5Site site;  /* NULL for one of the library */
    size_t votes; /* recursion.h */
} L5Procedure;

typedef struct {
    const char *mark; /* by which l5c knows an executable of its own */
    const char *path;
    void (*run)(L5Value *roots);
    const char *true_text;
    const char *false_text;
    const char *procedure_text;
    const L5Variant *variants;
    L5Value *const *globals;     /* those that may point into the heap; ends in NULL */
    const void *const *symbols;  /* ends in NULL */
    L5Procedure *procedures;     /* callees first; ends in one with no name */
    char **arguments;            /* ends in NULL */
    void (*after_failure)(void); /* or NULL */
    /* One that has been deep in recursion under a constructor since the last collection. */
    const L5Procedure *deep_procedure;
} L5Program;

static L5Program l5_program;
/* How many operands a closure takes. */
typedef struct {
    const char *name; /* or NULL */
    uint32_t least;
    uint32_t most; /* or UINT32_MAX */
} L5Signature;

/* What is set in an untyped program. */
static struct {
    const L5Signature *signatures;
    bool is_racket;
} l5_dialect;

#endif
