/* What the functions of the typing rules share. */
#ifndef L5C_SEMA_RULES_CHECKER_H
#define L5C_SEMA_RULES_CHECKER_H

#include "sema/check.h"
#include "sema/rules/rule.h"
#include "sema/types/scheme.h"
#include "sema/types/unify.h"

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

/* annotations.c */
/* New type variables are flexible, and are added to checker->written. */
Type *written_type(Checker *checker, TypeExpr *annotation, Origin origin);
/* New type variables are generic. */
Type *written_scheme(Checker *checker, TypeExpr *annotation, Origin origin);
bool introduces_variables(const TypeExpr *annotation);
/* Sets the rigidity of the written variables from `first` on. */
void set_rigidity(Checker *checker, uint32_t first, Rigidity rigidity);
/* Makes them flexible, and forgets them. */
void release_written(Checker *checker, uint32_t first);

/* variants.c: the scheme of a constructor, test or accessor */
Type *variant_procedure(Checker *checker, const Binding *binding);

/* variadic.c: direct calls of the built-ins that take any number of operands */
/* The type of the callee for this many operands, or the error type after a message. */
Type *type_for_operands(Checker *checker, const Node *call);
void check_format(Checker *checker, const Node *call);
Type *check_apply(Checker *checker, Node *call);

/* variables.c */
Type *scheme_of(Checker *checker, Binding *binding);

/* constants.c */
bool mentions_literal(Type *type);

/* branches.c: expressions that must have one type */
typedef struct Branches {
    const Node *form;
    Expected expected;
    Type *open; /* the variable that the first of them solves, if there is one */
    bool is_decided;
} Branches;

Branches begin_branches(const Node *form, const Expected *expected);
void check_branch(Checker *checker, Branches *branches, Node *node);

/* groups.c */
typedef void GroupVisitor(Checker *checker, const Scope *scope, const uint32_t *forms,
                          uint32_t count, void *context);
/* Visits each set of forms that depend on each other, after all those on which it depends. Nothing
 * depends on a definition that already has a type. */
void for_each_group(Checker *checker, const Scope *scope, GroupVisitor *visit, void *context);

#endif
