/* A match as a graph of decisions, in which no path tests a value twice. Equal subtrees are shared,
 * which keeps wide patterns small. Coverage and lowering both read it. */
#ifndef L5C_SEMA_MATCH_DECISIONS_H
#define L5C_SEMA_MATCH_DECISIONS_H

#include "diag/diagnostic.h"
#include "sema/types/type.h"

/* The subject, or a part of it. */
struct MatchPlace {
    MatchPlace *parent;    /* NULL for the subject */
    const Pattern *holder; /* a pattern that the parent fits, if this place is to exist */
    uint32_t index;        /* among the holder's parts */
    uint32_t id;
    Type *type; /* NULL in untyped code */
};

typedef enum DecisionKind {
    DECISION_FAILURE,
    DECISION_TEST,
    DECISION_CLAUSE,
} DecisionKind;

typedef struct Arm {
    const Pattern *head; /* its parts do not matter */
    Decision *next;
} Arm;

struct Decision {
    DecisionKind kind;
    uint32_t id; /* greater than that of each decision that it leads to */
    const MatchPlace *place;
    VECTOR(Arm) arms;
    uint32_t clause;
    /* When no arm fits, or the guard is false. NULL if that cannot be. */
    Decision *otherwise;
    const char *uncovered; /* a value that no arm fits; NULL if only an empty Pair would be one */
};

typedef struct Planner {
    Arena *arena;
    Arena *scratch;
    Types *types;
    Node *match;
    NameTable place_keys;
    VECTOR(MatchPlace *) places;
    NameTable row_keys;
    VECTOR(Decision *) by_rows;
    uint32_t count;
    bool *is_reached; /* by clause */
    int64_t steps_left;
} Planner;

/* decisions.c */
Planner start_planner(Arena *arena, Types *types, Node *match);
/* The result is worthless if no steps are left. */
Decision *decide_all(Planner *planner);

/* heads.c */
bool same_head(const Pattern *a, const Pattern *b);
/* Sets `uncovered`. Returns false if every value of the place's type fits an arm. */
bool may_fit_no_arm(Planner *planner, Decision *test);

/* coverage.c: gives each match its decisions, and reports missing cases and needless clauses */
void plan_matches(Arena *arena, Types *types, const Program *module, Diagnostics *diagnostics);

#endif
