/* Errors and warnings as data. Passes record them in any order; renderers show them. */
#ifndef L5C_DIAG_DIAGNOSTIC_H
#define L5C_DIAG_DIAGNOSTIC_H

#include <stdbool.h>

#include "base/source.h"
#include "base/vector.h"
#include "diag/warnings.h"

typedef struct Note {
    Span span;
    const char *message;
} Note;

typedef VECTOR(Note) NoteList;

/* An empty span inserts, and an empty replacement deletes. */
typedef struct Edit {
    Span span;
    const char *replacement;
} Edit;

typedef VECTOR(Edit) EditList;

typedef struct Diagnostic {
    Severity severity;
    Warning warning;
    Span span;
    uint32_t serial;
    const char *message;
    const char *rule; /* the typing rule that failed, or NULL */
    NoteList notes;
    EditList fix; /* applied together, these remove the error */
} Diagnostic;

typedef struct Diagnostics {
    Arena *arena;
    WarningLevels levels;
    VECTOR(Diagnostic *) all;
    VECTOR(Span) doubted;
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

/* The file with those of the edits made that are in it. They come in source order. */
void apply_edits(Buffer *out, const Source *source, EditList edits);

/* Takes back one that turned out to follow from another. In doubted text it stays, since no
 * other can take its place there. */
void diag_retract(Diagnostics *diagnostics, Diagnostic *diagnostic);

/* The same for all inside a form that was misread. To stay quick, it looks at only the latest
 * `most`. */
void diag_retract_within(Diagnostics *diagnostics, Span span, int64_t most);

/* Adds one that was recorded in another list. */
void diag_add(Diagnostics *diagnostics, Diagnostic *diagnostic);

/* Takes back all but the first `kept`, for a pass that starts again. */
void diag_take_back(Diagnostics *diagnostics, uint32_t kept);

/* Takes back all that was said and doubted of one file. */
void diag_forget_file(Diagnostics *diagnostics, const Source *source);

/* Says that the text in `span` was guessed at, so that nothing more is reported inside it. */
void diag_doubt(Diagnostics *diagnostics, Span span);
bool diag_is_doubted(const Diagnostics *diagnostics, Span span);

/* Leaves in `all` what is to be shown, in source order. */
void diag_finish(Diagnostics *diagnostics);

#endif
