/* The rules for if, cond, when and unless. */
#include "sema/blame/type_errors.h"
#include "syntax/parse.h"
#include "syntax/walk.h"

const Rule rule_join = {"Join", "Γ ⊢ branchi : ti", "the branches together : (union t1 ... tn)",
                        NULL};

Branches begin_branches(const Checker *checker, const Node *form, const Expected *expected) {
    bool is_open = expected->type != NULL && type_is_open(expected->type);
    bool is_decided = expected->type != NULL && !is_open;
    return (Branches){.form = form,
                      .expected = *expected,
                      .open = is_open ? type_solved(expected->type) : NULL,
                      .is_decided = is_decided,
                      .joins = !is_decided && checker->program->language->joins_branches,
                      .joined = simple_type(checker, TYPE_NEVER)};
}

/* Types that can be made equal are, as in L5. A recursive call adds nothing to the union. In a
 * search for an annotation, #f is not taken for any boolean. */
static void join_branch(Checker *checker, Branches *branches, Node *node) {
    Types *types = &checker->types;
    Type *type = infer(checker, node);
    if (checker->program->input->is_trial && node->kind == NODE_BOOLEAN && !node->boolean) {
        type = simple_type(checker, TYPE_FALSE);
    }
    bool is_recursive = branches->open != NULL &&
                        type_solved(type) == type_solved(branches->open) && type_is_open(type);
    if (type_kind(branches->joined) == TYPE_NEVER) {
        branches->joined = is_recursive ? branches->joined : type;
    } else if (!is_recursive &&
               !(type_kind(branches->joined) != TYPE_FALSE && type_kind(type) != TYPE_FALSE &&
                 unify_as(INVARIANT, types, type, branches->joined, node, NULL))) {
        branches->joined = type_join(types, branches->joined, type);
        use_rule(checker, branches->form, &rule_join);
    }
}

Type *end_branches(const Checker *checker, const Branches *branches) {
    if (branches->joins) {
        bool has_none = type_kind(branches->joined) == TYPE_NEVER && branches->open != NULL;
        return has_none ? branches->open : branches->joined;
    }
    return branches->expected.type != NULL ? branches->expected.type
                                           : simple_type(checker, TYPE_NEVER);
}

/* If the context leaves the type open, the first branch that has one decides it. When another then
 * disagrees, either may be the wrong one, so nothing else is held to that type. */
void check_branch(Checker *checker, Branches *branches, Node *node) {
    if (branches->joins) {
        join_branch(checker, branches, node);
        return;
    }
    Type *type = check_node(checker, node, &branches->expected);
    if (type_kind(type) == TYPE_NEVER) {
        return;
    }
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

static void check_guarded(Checker *checker, Branches *branches, const Node *test, bool outcome,
                          Node *body) {
    Assumptions made = {0};
    assume_outcome(checker, &made, test, outcome);
    check_branch(checker, branches, body);
    drop_assumptions(checker, &made);
}

static Type *check_body_of(Checker *checker, const Node *test, bool outcome, Node *body,
                           const Expected *expected) {
    Assumptions made = {0};
    assume_outcome(checker, &made, test, outcome);
    Type *type = check_node(checker, body, expected);
    drop_assumptions(checker, &made);
    return type;
}

static Type *check_if(Checker *checker, Node *node, const Expected *expected) {
    check_test(checker, node, node->branch.test, 0);
    Branches branches = begin_branches(checker, node, expected);
    check_guarded(checker, &branches, node->branch.test, true, node->branch.consequent);
    check_guarded(checker, &branches, node->branch.test, false, node->branch.alternative);
    return end_branches(checker, &branches);
}

const Rule rule_IF = {"If", "Γ ⊢ e1 : boolean\nΓ ⊢ e2 : t\nΓ ⊢ e3 : t", "Γ ⊢ (if e1 e2 e3) : t",
                      check_if};

static Expected void_body(Checker *checker, const Node *form) {
    return expect(simple_type(checker, TYPE_VOID), form, ROLE_VOID_BODY);
}

static Type *check_when(Checker *checker, Node *node, const Expected *expected) {
    (void)expected;
    check_test(checker, node, node->branch.test, 0);
    Expected body = void_body(checker, node);
    Type *type = check_body_of(checker, node->branch.test, node->kind == NODE_WHEN,
                               node->branch.consequent, &body);
    return type_kind(type) == TYPE_ERROR ? type : body.type;
}

const Rule rule_WHEN = {"When", "Γ ⊢ e : boolean\nΓ ⊢ body : void", "Γ ⊢ (when e body) : void",
                        check_when};
const Rule rule_UNLESS = {"Unless", "Γ ⊢ e : boolean\nΓ ⊢ body : void",
                          "Γ ⊢ (unless e body) : void", check_when};

static Type *check_if_then(Checker *checker, Node *node, const Expected *expected) {
    (void)expected;
    check_test(checker, node, node->branch.test, 0);
    Type *type =
        check_body_of(checker, node->branch.test, true, node->branch.consequent, &any_type);
    if (unify(&checker->types, type, simple_type(checker, TYPE_VOID), node->branch.consequent,
              NULL)) {
        return simple_type(checker, TYPE_VOID);
    }
    Diagnostic *error = in_rule_of(
        node, diag_error(checker->diagnostics, (Span){node->span.end - 1, node->span.end},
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
    Assumptions made = {0};
    for (uint32_t i = 0; i < node->cond.count; i++) {
        const CondClause *clause = &node->cond.items[i];
        check_test(checker, node, clause->test, 0);
        Type *type =
            check_body_of(checker, clause->test, true, clause->body, i == 0 ? &any_type : &body);
        assume_outcome(checker, &made, clause->test, false);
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
        if (i == 0 && type_unfolded(&checker->types, type)->kind != TYPE_VOID &&
            type_kind(type) != TYPE_NEVER) {
            body.type = simple_type(checker, TYPE_ERROR);
        }
    }
    drop_assumptions(checker, &made);
    return body.type;
}

static Type *check_cond(Checker *checker, Node *node, const Expected *expected) {
    const CondClause *last = node->cond.count > 0 ? &VECTOR_LAST(&node->cond) : NULL;
    /* A last clause that did not parse may have been the else. */
    if (last == NULL || (last->test != NULL && last->test->kind != NODE_ERROR)) {
        return check_cond_without_else(checker, node);
    }
    Branches branches = begin_branches(checker, node, expected);
    Assumptions made = {0};
    for (uint32_t i = 0; i < node->cond.count; i++) {
        const CondClause *clause = &node->cond.items[i];
        if (clause->test == NULL) {
            check_branch(checker, &branches, clause->body);
            continue;
        }
        check_test(checker, node, clause->test, 0);
        check_guarded(checker, &branches, clause->test, true, clause->body);
        assume_outcome(checker, &made, clause->test, false);
    }
    drop_assumptions(checker, &made);
    return end_branches(checker, &branches);
}

const Rule rule_COND = {"Cond", "Γ ⊢ ei : boolean\nΓ ⊢ bodyi : t\nt is void if there is no else",
                        "Γ ⊢ (cond (e1 body1) ... (else bodyn)) : t", check_cond};
