/* The rules for reading and assigning a variable. */
#include "sema/primitive.h"
#include "sema/rules/checker.h"

static Type *scheme_of(Checker *checker, Binding *binding) {
    if (binding == NULL || binding->is_doubtful) {
        return simple_type(checker, TYPE_ERROR);
    }
    if (binding->type == NULL) {
        binding->type = binding->kind == BINDING_PRIMITIVE
                            ? written_scheme(checker, binding->annotation, (Origin){ORIGIN_NONE, {NULL}})
                            : variant_procedure(checker, binding);
    }
    return binding->type;
}

static Type *check_variable(Checker *checker, Node *node, Expected expected) {
    (void)expected;
    if (names_primitive(node, PRIMITIVE_LIST)) {
        in_rule_of(node, diag_error(checker->diagnostics, node->span,
                                    "'list' can only be called directly, since it takes any number "
                                    "of operands; wrap it, as in (lambda (x) (list x))"));
        return simple_type(checker, TYPE_ERROR);
    }
    return instantiate(&checker->types, scheme_of(checker, node->variable.binding));
}

const Rule rule_VARIABLE = {"Var", "x : s in Γ\nt is an instance of s", "Γ ⊢ x : t", check_variable};

static Type *check_set(Checker *checker, Node *node, Expected expected) {
    (void)expected;
    Node *target = node->set.target;
    check_node(checker, node->set.value,
               (Expected){infer(checker, target), node, ROLE_ASSIGNED, .binding = target->variable.binding});
    return simple_type(checker, TYPE_VOID);
}

const Rule rule_SET = {"Set", "Γ ⊢ x : t\nΓ ⊢ e : t", "Γ ⊢ (set! x e) : void", check_set};
