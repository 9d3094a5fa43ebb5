/* The search for the mistake behind a type error. */
#ifndef L5C_SEMA_BLAME_SEARCH_SEARCH_H
#define L5C_SEMA_BLAME_SEARCH_SEARCH_H

#include "sema/rules/checker.h"

/* How the search has changed a node. */
typedef enum Excuse {
    EXCUSE_NONE,
    EXCUSE_HOLE,     /* it is not checked, and has whatever type is wanted */
    EXCUSE_CUT,      /* it is checked, but its type is not compared with what is wanted */
    EXCUSE_REPAIRED, /* it is not what was written */
} Excuse;

/* Checks the body of a file. Each set of conflicts that one change would remove becomes one error,
 * at that change. A derivation shows where a rule fails, so with one there is no search. */
void check_and_blame(Checker *checker, Node *body);

/* What check_node does with a node that has an excuse. */
Type *check_excused(Checker *checker, Node *node, const Expected *expected);

/* In a trial, records an error that has no wording, and returns true. `conflict` may be NULL. */
bool is_only_counted(Checker *checker, Span span, const Conflict *conflict);

#endif
