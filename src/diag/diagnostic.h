/* Errors and warnings as data. Passes record them in any order; renderers show them. */
#ifndef L5C_DIAG_DIAGNOSTIC_H
#define L5C_DIAG_DIAGNOSTIC_H

#include <stdbool.h>

#include "base/source.h"
#include "base/vector.h"

typedef enum Severity {
    SEVERITY_IGNORED,
    SEVERITY_WARNING,
    SEVERITY_ERROR,
} Severity;

typedef enum Warning {
    WARNING_NONE,
    WARNING_UNKNOWN_ESCAPE,
    WARNING_UNUSED_VARIABLE,
    WARNING_SHADOW,
    WARNING_UNUSED_VALUE,
    WARNING_MISSING_ANNOTATIONS,
    WARNING_PEDANTIC,
    WARNING_COUNT,
} Warning;

/* What each warning counts as, once the options are settled. */
typedef struct WarningLevels {
    Severity of[WARNING_COUNT];
} WarningLevels;

typedef struct Note {
    Span span;
    const char *message;
} Note;

/* An empty span inserts, and an empty replacement deletes. */
typedef struct Edit {
    Span span;
    const char *replacement;
} Edit;

typedef struct Diagnostic {
    Severity severity;
    Warning warning;
    Span span;
    const char *message;
    const char *rule; /* the typing rule that failed, or NULL */
    VECTOR(Note) notes;
    VECTOR(Edit) fix; /* applied together, these remove the error */
} Diagnostic;

typedef struct Diagnostics {
    Arena *arena;
    WarningLevels levels;
    VECTOR(Diagnostic *) all;
    uint32_t error_count;
} Diagnostics;

/* Messages may quote the user's text as it is: the renderers make it safe to show. */
Diagnostic *diag_error(Diagnostics *diagnostics, Span span, const char *format, ...) PRINTF_LIKE(3);

/* Returns NULL if the warning is off; diag_note and diag_fix then do nothing. */
Diagnostic *diag_warning(Diagnostics *diagnostics, Warning warning, Span span, const char *format,
                         ...) PRINTF_LIKE(4);

void diag_note(Diagnostics *diagnostics, Diagnostic *diagnostic, Span span, const char *format, ...)
    PRINTF_LIKE(4);
void diag_fix(Diagnostics *diagnostics, Diagnostic *diagnostic, Span span, const char *replacement);

static inline bool diag_wants(const Diagnostics *diagnostics, Warning warning) {
    return diagnostics->levels.of[warning] != SEVERITY_IGNORED;
}

/* Puts `all` in source order; those at one place keep the order in which they were recorded. */
void diag_sort(Diagnostics *diagnostics);

#endif
