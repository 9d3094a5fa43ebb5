/* The rules of the forms that are shorthand. Each is what the rules of its expansion come to. */
#include "sema/rules/checker.h"

static Type *check_expansion(Checker *checker, Node *node, const Expected *expected) {
    return check_node(checker, node->sugar.expansion, expected);
}

const Rule rule_DO = {"Do",
                      "Γ ⊢ firsti : ti\nΔ is Γ, x1 : t1, ..., xn : tn\nΔ ⊢ stepi : ti\nΔ ⊢ test : "
                      "boolean\nΔ ⊢ result : t\nΔ ⊢ commandj : uj",
                      "Γ ⊢ (do ((x1 first1 step1) ...) (test result) command1 ...) : t",
                      check_expansion};

const Rule rule_CASE = {
    "Case", "Γ ⊢ e : u\nΓ ⊢ 'd : u, for each datum d\nΓ ⊢ bodyi : t\nt is void if there is no else",
    "Γ ⊢ (case e ((d ...) body1) ... (else bodyn)) : t", check_expansion};

const Rule rule_VECTOR = {"Vector", "Γ ⊢ 'di : t", "Γ ⊢ #(d1 ... dn) : (vector t)",
                          check_expansion};

const Rule rule_COND_ARROW = {"CondArrow", "Γ ⊢ (let ((x e)) (cond (x (f x)) clause ...)) : t",
                              "Γ ⊢ (cond (e => f) clause ...) : t", check_expansion};

const Rule rule_DELAYED = {"Delayed", "Γ ⊢ (test-case e (lambda () body)) : t",
                           "Γ ⊢ (test-case e body) : t", check_expansion};

const Rule rule_WITH_HANDLERS = {"WithHandlers",
                                 "Γ ⊢ body : t\nΓ ⊢ pi : (exn -> boolean)\nΓ ⊢ hi : (exn -> t)",
                                 "Γ ⊢ (with-handlers ((p1 h1) ...) body) : t", check_expansion};

/* As in a quotation, items that are known to have one type make a list. */
static Type *check_quasiquote(Checker *checker, Node *node, const Expected *expected) {
    Type *type = check_expansion(checker, node, expected);
    bool are_known = type_kind(type) == TYPE_PAIR;
    Type *rest = type_solved(type);
    for (; are_known && rest->kind == TYPE_PAIR; rest = type_solved(rest->parts[1])) {
        are_known = type_solved(rest->parts[0])->level == 0;
    }
    const Node *last = node->sugar.expansion;
    while (last->kind == NODE_CALL && last->implied_by == NODE_QUASIQUOTE) {
        last = VECTOR_LAST(&last->call.operands);
    }
    if (are_known && last->kind == NODE_QUOTE &&
        (expected->type == NULL || type_is_open(expected->type))) {
        unify(&checker->types, type, type_list(&checker->types, type_solved(type)->parts[0]), node,
              NULL);
    }
    return type;
}

const Rule rule_QUASIQUOTE = {"Quasiquote", "Γ ⊢ (cons 'd (cons e1 (append e2 '()))) : t",
                              "Γ ⊢ `(d ,e1 ,@e2) : t", check_quasiquote};
