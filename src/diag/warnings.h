/* The warnings, and the options that turn them on. */
#ifndef L5C_DIAG_WARNINGS_H
#define L5C_DIAG_WARNINGS_H

#include <stdbool.h>

typedef enum Severity {
    SEVERITY_IGNORED,
    SEVERITY_WARNING,
    SEVERITY_ERROR,
} Severity;

typedef enum Warning {
    WARNING_NONE,
    WARNING_UNKNOWN_ESCAPE,
    WARNING_INEXACT,
    WARNING_CERTAIN_FAILURE,
    WARNING_UNREACHABLE_CLAUSE,
    WARNING_UNUSED_VARIABLE,
    WARNING_UNUSED_PARAMETER,
    WARNING_SHADOW,
    WARNING_UNUSED_VALUE,
    WARNING_TAUTOLOGICAL_COMPARE,
    WARNING_HIDDEN_BUILTIN,
    WARNING_MISSING_ANNOTATIONS,
    WARNING_PEDANTIC,
    WARNING_COUNT,
} Warning;

typedef enum Choice {
    CHOICE_UNMADE,
    CHOICE_YES,
    CHOICE_NO,
} Choice;

/* As in GCC, an option that names a warning beats one that does not, whatever their order. */
typedef struct WarningOptions {
    bool all;
    bool extra;
    bool silenced;
    bool are_errors;
    Choice is_on[WARNING_COUNT];
    Choice is_error[WARNING_COUNT];
} WarningOptions;

/* What each warning counts as, once the options are settled. */
typedef struct WarningLevels {
    Severity of[WARNING_COUNT];
} WarningLevels;

/* Returns false if `option` is not one of -w, -W... and -pedantic... that exist. */
bool warning_option(WarningOptions *options, const char *option);
WarningLevels warning_levels(const WarningOptions *options);
const char *warning_name(Warning warning);

#endif
