/* The entries that a REPL has accepted, and the work on a new one.
 *
 * Each is checked along with all those before it, from their texts. So an error leaves nothing to
 * undo, and a session is as sound as any program, even when a late entry assigns an early variable
 * or settles its type. */
#ifndef L5C_REPL_SESSION_H
#define L5C_REPL_SESSION_H

#include "interpreter/session.h"
#include "repl/repl.h"
#include "sema/check.h"

typedef struct Session {
    Arena arena;
    Arena *scratch; /* for one entry */
    const ReplOptions *options;
    const Language *language;
    Image *image;
    VECTOR(Input) entries;
    uint32_t serial; /* of the last text that was typed */
} Session;

typedef enum Purpose {
    TO_EVALUATE,
    TO_SHOW_TYPE,
    TO_DERIVE,
} Purpose;

/* Like guard_run, but it says so if memory runs out. */
bool guarded(Session *session, void (*work)(void *context), void *context);

/* Whether the language can still change, since nothing depends on it. */
static inline bool is_fresh(const Session *session) {
    return session->entries.count == 0;
}

/* For a text with no name of its own, where -x chose that language or none. */
static inline Headers headers_for(const Language *chosen) {
    return chosen != NULL && !chosen->is_untyped ? HEADERS_IGNORED : HEADERS_CHOOSE;
}

/* These two return false after any error. */
bool submit_text(Session *session, Text text, Purpose purpose);
bool submit_file(Session *session, Input file);

/* Checks an entry, in the scratch arena, and does no more. For guard_run's work. */
Program *check_entry(Session *session, Input input, Entry entry, Diagnostics *diagnostics,
                     Step *derivation);

#endif
