/* libl5: checks L5, SimPL and TFAE programs, and compiles them to C.
 *
 * The library has no global state, never prints and never exits. Any number of threads may use it
 * at once, each with units of its own. Text is UTF-8. Lines and columns count from 1, and columns
 * are display columns with tab stops every 8, as in the messages of l5c. */
#ifndef L5_H
#define L5_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A checked program. All that the library returns about it lasts until l5_free. */
typedef struct l5_unit l5_unit;

/* An error or a warning, or a note on one. */
typedef struct l5_diagnostic l5_diagnostic;

typedef enum l5_status {
    L5_OK = 0,
    L5_NO_MEMORY = 1,
    L5_BAD_OPTION = 2,
    L5_HAS_ERRORS = 3, /* the program has errors, so there is no answer */
    L5_NOT_FOUND = 4   /* nothing at that position has a known type */
} l5_status;

typedef enum l5_severity {
    L5_ERROR = 0,
    L5_WARNING = 1,
    L5_NOTE = 2
} l5_severity;

typedef struct l5_range {
    unsigned line;
    unsigned column;
    unsigned end_line;
    unsigned end_column; /* just past the end */
} l5_range;

const char *l5_version(void);

/* Checks `size` bytes of `text`. The extension of `name` picks the language, and messages mention
 * it. `options` is NULL, or warning options of l5c such as "-Wall", ended by NULL.
 *
 * A program with errors is still L5_OK. With any other status, `*unit` is NULL. */
l5_status l5_check(const char *name, const char *text, size_t size, const char *const *options,
                   l5_unit **unit);

/* Takes NULL too. */
void l5_free(l5_unit *unit);

size_t l5_error_count(const l5_unit *unit);

/* The errors and warnings, in source order. Each of these returns NULL after the last. */
const l5_diagnostic *l5_first_diagnostic(const l5_unit *unit);
const l5_diagnostic *l5_first_note(const l5_diagnostic *diagnostic);
const l5_diagnostic *l5_next_diagnostic(const l5_diagnostic *diagnostic);

l5_severity l5_diagnostic_severity(const l5_diagnostic *diagnostic);
l5_range l5_diagnostic_range(const l5_diagnostic *diagnostic);
const char *l5_diagnostic_message(const l5_diagnostic *diagnostic);
/* The typing rule that failed, as "App", or the warning's option; "" if there is neither. */
const char *l5_diagnostic_code(const l5_diagnostic *diagnostic);

l5_status l5_program_type(l5_unit *unit, const char **type);

/* The type of the smallest expression or declared name at a position; a huge one is abbreviated. */
l5_status l5_type_at(l5_unit *unit, unsigned line, unsigned column, const char **type);

/* The C file that l5c would write, ended by a NUL. */
l5_status l5_emit_c(l5_unit *unit, const char **c);

#ifdef __cplusplus
}
#endif

#endif
