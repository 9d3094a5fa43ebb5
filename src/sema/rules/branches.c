/* The rules for if, cond, when and unless. */
#include "sema/blame/type_errors.h"
#include "syntax/walk.h"

Branches begin_branches(const Node *form, const Expected *expected) {
    bool is_open = expected->type != NULL && type_is_open(expected->type);
    return (Branches){form, *expected, is_open ? type_solved(expected->type) : NULL,
                      expected->type != NULL && !is_open};
}

/* If the context leaves the type open, the first branch that has one decides it. When another then
 * disagrees, either may be the wrong one, so nothing else is held to that type. */
void check_branch(Checker *checker, Branches *branches, Node *node) {
    Type *type = check_node(checker, node, &branches->expected);
    if (!branches->is_decided) {
        branches->is_decided = !type_is_open(type);
        branches->expected =
            expect(branches->expected.type != NULL ? branches->expected.type : type, branches->form,
                   ROLE_BRANCH);
        branches->expected.earlier = node;
    } else if (type_kind(type) == TYPE_ERROR && branches->expected.role == ROLE_BRANCH) {
        branches->expected.type = type;
        if (branches->open != NULL && type_is_linked(branches->open)) {
            branches->open->link = type_solved(type);
        }
    }
}

static void check_test(Checker *checker, const Node *form, Node *test) {
    check_against(checker, test, expect(simple_type(checker, TYPE_BOOLEAN), form, ROLE_TEST));
}

static Type *check_if(Checker *checker, Node *node, const Expected *expected) {
    check_test(checker, node, node->branch.test);
    Branches branches = begin_branches(node, expected);
    check_branch(checker, &branches, node->branch.consequent);
    check_branch(checker, &branches, node->branch.alternative);
    return branches.expected.type;
}

const Rule rule_IF = {"If", "Γ ⊢ e1 : boolean\nΓ ⊢ e2 : t\nΓ ⊢ e3 : t", "Γ ⊢ (if e1 e2 e3) : t",
                      check_if};

static Expected void_body(Checker *checker, const Node *form) {
    return expect(simple_type(checker, TYPE_VOID), form, ROLE_VOID_BODY);
}

static Type *check_when(Checker *checker, Node *node, const Expected *expected) {
    (void)expected;
    check_test(checker, node, node->branch.test);
    Expected body = void_body(checker, node);
    return check_node(checker, node->branch.consequent, &body);
}

const Rule rule_WHEN = {"When", "Γ ⊢ e : boolean\nΓ ⊢ body : void", "Γ ⊢ (when e body) : void",
                        check_when};
const Rule rule_UNLESS = {"Unless", "Γ ⊢ e : boolean\nΓ ⊢ body : void",
                          "Γ ⊢ (unless e body) : void", check_when};

static Type *check_if_then(Checker *checker, Node *node, const Expected *expected) {
    (void)expected;
    check_test(checker, node, node->branch.test);
    Type *type = infer(checker, node->branch.consequent);
    if (unify(&checker->types, type, simple_type(checker, TYPE_VOID), node->branch.consequent,
              NULL)) {
        return type;
    }
    Diagnostic *error = in_rule_of(
        node, diag_error(checker->diagnostics, node->span,
                         "this 'if' is missing its else branch; write (if test then else)"));
    diag_note(checker->diagnostics, error, node->branch.consequent->span,
              "this has type '%s', but without an else branch it must be 'void'",
              brief_type(checker, type));
    return simple_type(checker, TYPE_ERROR);
}

const Rule rule_IF_THEN = {"IfThen", "Γ ⊢ e1 : boolean\nΓ ⊢ e2 : void", "Γ ⊢ (if e1 e2) : void",
                           check_if_then};

/* If its first clause has a value, what is wrong is the missing else and not each clause. */
static Type *check_cond_without_else(Checker *checker, Node *node) {
    Expected body = void_body(checker, node);
    for (uint32_t i = 0; i < node->cond.count; i++) {
        const CondClause *clause = &node->cond.items[i];
        check_test(checker, node, clause->test);
        Type *type = check_node(checker, clause->body, i == 0 ? &any_type : &body);
        if (i == 0 && !unify(&checker->types, type, body.type, clause->body, NULL)) {
            Diagnostic *error = in_rule_of(
                node,
                diag_error(
                    checker->diagnostics, node->span,
                    "this '%s' has a value, so it needs an 'else' clause for when no test holds",
                    node_keyword(node)));
            diag_note(checker->diagnostics, error, clause->body->span,
                      "this has type '%s', but without 'else' every clause must be 'void'",
                      brief_type(checker, type));
        }
        if (i == 0 && type_kind(type) != TYPE_VOID) {
            body.type = simple_type(checker, TYPE_ERROR);
        }
    }
    return body.type;
}

static Type *check_cond(Checker *checker, Node *node, const Expected *expected) {
    const CondClause *last = node->cond.count > 0 ? &VECTOR_LAST(&node->cond) : NULL;
    /* A last clause that did not parse may have been the else. */
    if (last == NULL || (last->test != NULL && last->test->kind != NODE_ERROR)) {
        return check_cond_without_else(checker, node);
    }
    Branches branches = begin_branches(node, expected);
    for (uint32_t i = 0; i < node->cond.count; i++) {
        if (node->cond.items[i].test != NULL) {
            check_test(checker, node, node->cond.items[i].test);
        }
        check_branch(checker, &branches, node->cond.items[i].body);
    }
    return branches.expected.type;
}

const Rule rule_COND = {"Cond", "Γ ⊢ ei : boolean\nΓ ⊢ bodyi : t\nt is void if there is no else",
                        "Γ ⊢ (cond (e1 body1) ... (else bodyn)) : t", check_cond};
