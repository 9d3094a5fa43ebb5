/* The rules for reading and assigning a variable. */
#include "sema/blame/type_errors.h"
#include "sema/builtin.h"
#include "sema/primitive.h"

Type *scheme_of(Checker *checker, Binding *binding) {
    if (binding == NULL || binding->is_doubtful) {
        return simple_type(checker, TYPE_ERROR);
    }
    if (binding->type == NULL) {
        binding->type =
            binding->kind == BINDING_PRIMITIVE
                ? written_scheme(checker, binding->annotation, (Origin){ORIGIN_NONE, {NULL}})
                : variant_procedure(checker, binding);
    }
    return binding->type;
}

/* A form whose brackets were guessed at must not decide the type of a name from outside it. */
static bool is_misled(const Checker *checker, const Node *use, Type *scheme) {
    return checker->diagnostics->doubted.count > 0 && type_solved(scheme)->level > 0 &&
           diag_is_doubted(checker->diagnostics, use->span) &&
           !diag_is_doubted(checker->diagnostics, use->variable.binding->name_span);
}

static Type *check_variable(Checker *checker, Node *node, const Expected *expected) {
    if (names_primitive(node, PRIMITIVE_LIST) || names_primitive(node, PRIMITIVE_APPLY) ||
        takes_any_number(builtin_named_by(node))) {
        const char *name = node->variable.name->text;
        in_rule_of(node,
                   diag_error(checker->diagnostics, node->span,
                              "'%s' can only be called directly, since it takes any number of "
                              "operands; wrap it, as in (lambda (x) (%s %sx))",
                              name, name, names_primitive(node, PRIMITIVE_APPLY) ? "+ " : ""));
        return simple_type(checker, TYPE_ERROR);
    }
    const Builtin *builtin = builtin_named_by(node);
    if (builtin != NULL && builtin->value != NULL && builtin->value->kind == NODE_QUOTE) {
        return type_empty_list(&checker->types); /* `empty` is '() */
    }
    Type *type = scheme_of(checker, node->variable.binding);
    if (type_solved(type)->is_generic) {
        type = instantiate(&checker->types, type);
    } else if (is_misled(checker, node, type)) {
        return simple_type(checker, TYPE_ERROR);
    }
    if (!checker->program->has_unions || node->variable.binding == NULL) {
        return type;
    }
    Type *predicate = builtin_as_predicate(checker, node, expected->type);
    return predicate != NULL ? predicate : narrowed_type(checker, node, type);
}

const Rule rule_VARIABLE = {"Var", "x : s in Γ\nt is an instance of s", "Γ ⊢ x : t",
                            check_variable};

static Type *check_set(Checker *checker, Node *node, const Expected *expected) {
    (void)expected;
    Node *target = node->set.target;
    check_against(
        checker, node->set.value,
        expect_for(target->variable.binding, infer(checker, target), node, ROLE_ASSIGNED));
    return simple_type(checker, TYPE_VOID);
}

const Rule rule_SET = {"Set", "Γ ⊢ x : t\nΓ ⊢ e : t", "Γ ⊢ (set! x e) : void", check_set};
