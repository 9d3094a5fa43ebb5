/* What the parts of unification share. */
#ifndef L5C_SEMA_TYPES_UNIFIER_H
#define L5C_SEMA_TYPES_UNIFIER_H

#include "sema/types/unify.h"

typedef struct Memo Memo; /* subtype.c */

typedef struct Unifier {
    Types *types;
    const Node *cause;
    Conflict *conflict;
    bool solves_nothing; /* so a variable is equal only to itself */
    bool solves_all;     /* even a variable that is below `any` */
    Memo *memo;
} Unifier;

static inline bool may_solve(const Unifier *unifier, Type *type) {
    return type_is_open(type) && !unifier->solves_nothing;
}

/* unify.c */
bool unify_parts(Unifier *unifier, Type *actual, Type *expected, Variance variance);
bool unify_variable(Unifier *unifier, Type *actual, Type *expected);
bool fail_to_unify(Unifier *unifier, ConflictKind kind, Type *variable);
bool solve(Unifier *unifier, Type *variable, Type *solution);
/* Undoes all but the first `kept` tentative changes. */
void undo_changes(Types *types, uint32_t kept);

/* sequences.c */
/* Decides whatever the meeting of these two decides about an undecided list among them. */
void decide_sequences(Unifier *unifier, Type *a, Type *b);
/* The cdr of a pair, a list or a lazy list. */
Type *rest_of_sequence(Unifier *unifier, Type *sequence);
/* Solves a variable that `solution` contains, if that makes it a list or a lazy list. */
bool solve_as_sequence(Unifier *unifier, Type *variable, Type *solution);

/* subtype.c: for two types of which one is rich */
bool relate(Unifier *unifier, Type *actual, Type *expected, Variance variance);

#endif
