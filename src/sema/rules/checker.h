/* What the functions of the typing rules share. */
#ifndef L5C_SEMA_RULES_CHECKER_H
#define L5C_SEMA_RULES_CHECKER_H

#include "sema/check.h"
#include "sema/rules/rule.h"
#include "sema/types/scheme.h"
#include "sema/types/shapes.h"
#include "sema/types/unify.h"
#include "sema/types/unions.h"

/* What an expression is to the form that expects something of it. */
typedef enum Role {
    ROLE_OPERAND,
    ROLE_TEST,
    ROLE_BRANCH, /* which must agree with `earlier` */
    ROLE_VOID_BODY,
    ROLE_RESULT,
    ROLE_VALUE,     /* of `binding` */
    ROLE_ASSIGNED,  /* to `binding` */
    ROLE_PARAMETER, /* the annotation of `binding` */
    ROLE_DECLARED_RESULT,
    ROLE_SUBJECT,
    ROLE_MATCHED, /* by a pattern */
} Role;

struct Expected {
    Type *type; /* NULL if any will do */
    const Node *form;
    Role role;
    uint32_t index; /* of an operand */
    union {
        const Node *earlier;
        const Binding *binding;
    };
};

static inline Expected expect(Type *type, const Node *form, Role role) {
    return (Expected){.type = type, .form = form, .role = role};
}

static inline Expected expect_operand(Type *type, const Node *call, uint32_t index) {
    return (Expected){.type = type, .form = call, .role = ROLE_OPERAND, .index = index};
}

static inline Expected expect_for(const Binding *binding, Type *type, const Node *form, Role role) {
    return (Expected){.type = type, .form = form, .role = role, .binding = binding};
}

/* A conflict that a union or an alias might settle; see blame/remedies.c. */
typedef struct Snag {
    Span span;
    const char *alias; /* for an infinite type: a parameter list and a type, in terms of `@` */
    const char *aliased;
} Snag;

struct Checker {
    Arena *arena;
    Program *program;
    Diagnostics *diagnostics;
    Types types;
    VECTOR(Type *) written; /* the type variables that the annotations in scope introduced */
    Conflict conflict;      /* of the latest unification that failed */
    Span place;             /* to blame if a type grows too large */
    Step *step;             /* NULL unless a derivation is being recorded */
    struct Probe *probe;    /* what the search for a mistake wants to know of one expression */
    bool is_trial;          /* its errors are only counted, so they need no words */
    Shapes *excluded;       /* by binding: what the tests around this place have ruled out */
    Arena *for_tests;
    VECTOR(Snag) snags;
};

/* check.c */
extern const Expected any_type;
/* Each returns the error type if it reported a mismatch. */
Type *check_node(Checker *checker, Node *node, const Expected *expected);
Type *fit(Checker *checker, const Node *node, Span span, Type *actual, const Expected *expected);

static inline Type *check_against(Checker *checker, Node *node, Expected expected) {
    return check_node(checker, node, &expected);
}

static inline Type *infer(Checker *checker, Node *node) {
    return check_node(checker, node, &any_type);
}

static inline Type *simple_type(const Checker *checker, TypeKind kind) {
    return checker->types.simple[kind];
}

/* Names the rule that the current step of a derivation really uses. */
static inline void use_rule(Checker *checker, const Node *node, const Rule *rule) {
    if (checker->step != NULL && checker->step->node == node) {
        checker->step->rule = rule;
    }
}

/* narrowing.c */
enum {
    MOST_EXCLUSIONS = 16
};

/* What is known of some variables once a test has come out one way. */
typedef struct Exclusions {
    bool is_impossible;
    uint32_t count;
    const Binding *variables[MOST_EXCLUSIONS];
    Shapes shapes[MOST_EXCLUSIONS];
} Exclusions;

/* What to go back to when a branch ends. */
typedef VECTOR(struct Restoration {
    const Binding *variable;
    Shapes excluded;
}) Assumptions;

/* The test must have been checked. */
Exclusions exclusions_after(Checker *checker, const Node *test, bool outcome);
void assume_outcome(Checker *checker, Assumptions *made, const Node *test, bool outcome);
void drop_assumptions(Checker *checker, Assumptions *made);
/* The type of a variable at this use. */
Type *narrowed_type(Checker *checker, const Node *use, Type *type);
/* The shapes for which a built-in predicate holds, or 0. */
Shapes shapes_tested_by(const Primitive *primitive);

/* tests.c */
/* Returns the type of the test, which is a boolean or has the member #f. */
Type *check_test(Checker *checker, const Node *form, Node *test, uint32_t index);
/* Returns NULL unless the call is of and, or or not, in a program that has unions. */
Type *check_connective(Checker *checker, Node *call, const Expected *expected);
void check_predicate(Checker *checker, const Node *lambda, Type *tested);
/* The type that a built-in predicate has where `expected` is, or NULL. */
Type *builtin_as_predicate(Checker *checker, const Node *name, Type *expected);

/* expectations.c: what an expression that makes a value can take from a wider expected type */
/* The one member of it that has any of these shapes; `never`, if there are none or several. Takes
 * NULL too. */
Type *expected_member(Checker *checker, Type *expected, Shapes shapes);
/* It looks at only the first few parts. */
bool mentions_kind(Type *type, bool (*is_wanted)(TypeKind));
void prefer_wide_operands(Checker *checker, const Node *call, const Type *procedure);

/* annotations.c */
/* New type variables are flexible, and are added to checker->written. */
Type *written_type(Checker *checker, TypeExpr *annotation, Origin origin);
/* New type variables are generic. */
Type *written_scheme(Checker *checker, TypeExpr *annotation, Origin origin);
/* Reads what an alias stands for, unless that has been begun. */
void read_alias(Checker *checker, DataType *alias);
bool introduces_variables(const TypeExpr *annotation);
/* Sets the rigidity of the written variables from `first` on. */
void set_rigidity(Checker *checker, uint32_t first, Rigidity rigidity);
/* Makes them flexible, and forgets them. */
void release_written(Checker *checker, uint32_t first);

/* variants.c: the scheme of a constructor, test or accessor */
Type *variant_procedure(Checker *checker, const Binding *binding);
Type *constructor_scheme(Checker *checker, const Variant *variant);

/* variadic.c: direct calls of the built-ins that take any number of operands */
/* The type of the callee for this many operands, or the error type after a message. */
Type *type_for_operands(Checker *checker, const Node *call);
void check_format(Checker *checker, const Node *call);
Type *check_apply(Checker *checker, Node *call);

/* variables.c */
Type *scheme_of(Checker *checker, Binding *binding);

/* constants.c */
/* The narrowest type that it has. */
Type *exact_type(Checker *checker, const Datum *datum);

/* branches.c: expressions that must have one type */
typedef struct Branches {
    const Node *form;
    Expected expected;
    Type *open; /* the variable that the first of them solves, if there is one */
    bool is_decided;
    bool joins; /* a branch that disagrees widens the type */
    Type *joined;
} Branches;

Branches begin_branches(const Checker *checker, const Node *form, const Expected *expected);
void check_branch(Checker *checker, Branches *branches, Node *node);
Type *end_branches(const Checker *checker, const Branches *branches);

/* lambda.c: the type that the annotations of a lambda give it, with variables for the rest */
Type *evident_signature(Checker *checker, Node *lambda);

/* groups.c */
typedef void GroupVisitor(Checker *checker, const Scope *scope, const uint32_t *forms,
                          uint32_t count, void *context);
/* Visits each set of forms that depend on each other, after all those on which it depends. Nothing
 * depends on a definition that already has a type. */
void for_each_group(Checker *checker, const Scope *scope, GroupVisitor *visit, void *context);

#endif
