/* The typing rules: one for each kind of node. The checker runs them, and --rules prints them. */
#ifndef L5C_SEMA_RULES_RULE_H
#define L5C_SEMA_RULES_RULE_H

#include "syntax/ast.h"

typedef struct Checker Checker;   /* checker.h */
typedef struct Expected Expected; /* checker.h */

typedef struct Rule {
    const char *name;
    const char *premises; /* one on each line */
    const char *conclusion;
    /* Returns the node's type. The caller compares that with `expected`, so a rule uses `expected`
     * only to pass it down to a smaller expression that can take the blame. */
    Type *(*check)(Checker *checker, Node *node, const Expected *expected);
} Rule;

/* Each rule is defined beside its function. If one is missing, the build fails to link. */
#define DECLARE_RULE(KIND) extern const Rule rule_##KIND;
NODE_KINDS(DECLARE_RULE)
#undef DECLARE_RULE

/* These belong to no kind of node, and so have no function. */
extern const Rule rule_subsumption, rule_test, rule_narrowing, rule_and, rule_or, rule_predicate,
    rule_join;

extern const Rule *const rule_table[NODE_KIND_COUNT];

static inline const Rule *rule_of(NodeKind kind) {
    return rule_table[kind];
}

#endif
