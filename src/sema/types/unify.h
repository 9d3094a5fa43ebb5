/* The one comparison of an actual type with an expected one. */
#ifndef L5C_SEMA_TYPES_UNIFY_H
#define L5C_SEMA_TYPES_UNIFY_H

#include "sema/types/type.h"

/* How the actual type must stand to the expected one. Without unions, all three mean equal. */
typedef enum Variance {
    INVARIANT,
    COVARIANT, /* below it */
    CONTRAVARIANT,
} Variance;

typedef enum ConflictKind {
    CONFLICT_DIFFERENT,
    CONFLICT_INFINITE,
    CONFLICT_ESCAPE,
} ConflictKind;

/* The innermost part of one of the two types at which they disagree. */
typedef struct ConflictSide {
    Type *type;
    Origin origin;
    const Node *brought_by; /* the expression that gave it to a variable, even if it is written */
    const Binding *pinned_by;
} ConflictSide;

typedef struct ConflictStep {
    const Type *whole;
    uint32_t part;
} ConflictStep;

enum {
    CONFLICT_STEPS = 3
};

typedef struct Conflict {
    ConflictKind kind;
    ConflictSide actual;
    ConflictSide expected;
    Type *variable; /* the one that would be infinite, or escape */
    Type *solution; /* what it would have to be */
    Type *member;   /* of a union, the one that does not fit */
    uint32_t depth;
    ConflictStep steps[CONFLICT_STEPS]; /* from the inside out */
} Conflict;

/* Makes `actual` a subtype of `expected`, and gives `cause` as the origin of each variable that
 * this solves. If it cannot, it solves nothing, and describes why in `conflict` unless that is
 * NULL. */
bool unify(Types *types, Type *actual, Type *expected, const Node *cause, Conflict *conflict);
bool unify_as(Variance variance, Types *types, Type *actual, Type *expected, const Node *cause,
              Conflict *conflict);

/* Solves the new variables of `made` from what is expected of it, if the two can agree. */
void pass_down(Types *types, Type *made, Type *expected, const Node *cause);

/* Whether it is a subtype as it stands, with nothing solved. */
bool is_subtype(Types *types, Type *lower, Type *upper);

/* The same in steps: several tentative unifications are then kept or undone together. */
bool unify_tentatively(Types *types, Type *actual, Type *expected, const Node *cause);
/* Returns `keep`. */
bool unify_settle(Types *types, bool keep);

#endif
