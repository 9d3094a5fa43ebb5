/* The rules for tests: what can be one, and, or and not, and the proof that a predicate tests for
 * its type. In a program with no unions, a test is just a boolean. */
#include "sema/blame/search/search.h"
#include "sema/blame/type_errors.h"
#include "sema/builtin.h"
#include "syntax/language.h"

const Rule rule_test = {"Test", "Γ ⊢ e : t\n#f is a member of t",
                        "e can stand where a test must be a boolean", NULL};

const Rule rule_and = {"And", "each ei is a test, and narrows those after it\nΓ ⊢ en : t",
                       "Γ ⊢ (and e1 ... en) : (union #f t)", NULL};

const Rule rule_or = {
    "Or", "each ei is a test, and narrows those after it\nΓ ⊢ ei : (union #f t)\nΓ ⊢ en : t",
    "Γ ⊢ (or e1 ... en) : t", NULL};

const Rule rule_predicate = {"Predicate",
                             "Γ, x : s ⊢ body : boolean\nif body is true, it narrows x to t\nif it "
                             "is false, it narrows x to none of t",
                             "Γ ⊢ (lambda (x) : is? t body) : (s -> is? t)", NULL};

static bool has_false(Checker *checker, Type *type) {
    TypeKind kind = type_unfolded(&checker->types, type)->kind;
    return kind == TYPE_NEVER ||
           (kind_is_rich(kind) &&
            is_subtype(&checker->types, simple_type(checker, TYPE_FALSE), type));
}

Type *check_test(Checker *checker, const Node *form, Node *test, uint32_t index) {
    Expected expected = expect_operand(simple_type(checker, TYPE_BOOLEAN), form, index);
    expected.role = form->kind == NODE_CALL ? ROLE_OPERAND : ROLE_TEST;
    if (!checker->program->has_unions) {
        return check_node(checker, test, &expected);
    }
    Type *type = check_against(checker, test, expect(NULL, form, ROLE_TEST));
    return has_false(checker, type) ? type : fit(checker, test, test->span, type, &expected);
}

static bool is_boolean(Checker *checker, Type *type) {
    return is_subtype(&checker->types, type, simple_type(checker, TYPE_BOOLEAN));
}

/* An expected union says that any type will do; so does a test of which only the truth matters. */
static bool may_widen(Checker *checker, const Expected *expected) {
    return (expected->type == NULL && expected->role == ROLE_TEST) ||
           checker->program->language->joins_branches;
}

static Type *wider_expected(Checker *checker, const Expected *expected) {
    return expected->type != NULL &&
                   kind_is_rich(type_unfolded(&checker->types, expected->type)->kind)
               ? expected->type
               : NULL;
}

static Type *check_last(Checker *checker, Node *call, const Expected *expected) {
    uint32_t last = call->call.operands.count - 1;
    bool is_test = expected->type == NULL && expected->role == ROLE_TEST;
    return is_test ? check_test(checker, call, call->call.operands.items[last], last)
                   : check_against(checker, call->call.operands.items[last],
                                   expect_operand(wider_expected(checker, expected), call, last));
}

static Type *check_and(Checker *checker, Node *call, const Expected *expected, Assumptions *made) {
    NodeList operands = call->call.operands;
    Type *boolean = simple_type(checker, TYPE_BOOLEAN);
    bool is_rich = may_widen(checker, expected) || wider_expected(checker, expected) != NULL;
    for (uint32_t i = 0; i + 1 < operands.count; i++) {
        is_rich |= !is_boolean(checker, check_test(checker, call, operands.items[i], i));
        assume_outcome(checker, made, operands.items[i], true);
    }
    Node *last = VECTOR_LAST(&operands);
    Type *type = check_last(checker, call, expected);
    if (has_false(checker, type) || (is_rich && !(type_is_open(type) && expected->type != NULL &&
                                                  type_kind(expected->type) == TYPE_BOOLEAN))) {
        return type_join(&checker->types, simple_type(checker, TYPE_FALSE), type);
    }
    Expected test = expect_operand(boolean, call, operands.count - 1);
    fit(checker, last, last->span, type, &test);
    return boolean;
}

/* Widens `*whole` to `part` if that is the wider of the two, and otherwise holds `part` to it. */
static void add_alternative(Checker *checker, Node *call, uint32_t index, Type *part,
                            Type **whole) {
    Node *operand = call->call.operands.items[index];
    Expected same = expect_operand(*whole, call, index);
    bool is_wider = kind_is_rich(type_unfolded(&checker->types, part)->kind) &&
                    unify(&checker->types, *whole, part, operand, NULL);
    if (is_wider || type_kind(*whole) == TYPE_NEVER) {
        *whole = part;
    } else {
        fit(checker, operand, operand->span, part, &same);
    }
}

static Type *check_or(Checker *checker, Node *call, const Expected *expected, Assumptions *made) {
    Types *types = &checker->types;
    NodeList operands = call->call.operands;
    Type *wider = wider_expected(checker, expected);
    Type *whole = wider != NULL ? wider : simple_type(checker, TYPE_NEVER);
    for (uint32_t i = 0; i < operands.count; i++) {
        bool is_last = i + 1 == operands.count;
        Type *part = is_last ? check_last(checker, call, expected)
                             : type_narrowed(types, check_test(checker, call, operands.items[i], i),
                                             SHAPES_ALL & ~SHAPE_FALSE);
        if (wider == NULL && may_widen(checker, expected) && !type_is_open(part)) {
            whole = type_join(types, whole, part);
        } else if (is_last && operands.items[i]->kind == NODE_BOOLEAN &&
                   !operands.items[i]->boolean) {
            whole = type_join(types, whole, simple_type(checker, TYPE_FALSE));
        } else {
            add_alternative(checker, call, i, part, &whole);
        }
        assume_outcome(checker, made, operands.items[i], false);
    }
    return whole;
}

Type *check_connective(Checker *checker, Node *call, const Expected *expected) {
    Node *callee = call->call.callee;
    NodeList operands = call->call.operands;
    bool is_and = names_version_of(callee, PRIMITIVE_AND);
    bool is_not = names_primitive(callee, PRIMITIVE_NOT) && operands.count == 1;
    if (operands.count == 0 || callee->excuse != EXCUSE_NONE ||
        !(is_and || is_not || names_version_of(callee, PRIMITIVE_OR))) {
        return NULL;
    }
    callee->type = takes_any_number(builtin_named_by(callee))
                       ? type_for_operands(checker, call)
                       : scheme_of(checker, callee->variable.binding);
    use_rule(checker, call, is_not ? &rule_test : is_and ? &rule_and : &rule_or);
    if (is_not) {
        check_test(checker, call, operands.items[0], 0);
        return simple_type(checker, TYPE_BOOLEAN);
    }
    Assumptions made = {0};
    Type *type = (is_and ? check_and : check_or)(checker, call, expected, &made);
    drop_assumptions(checker, &made);
    return type;
}

static Shapes shapes_left(Checker *checker, const Node *lambda, bool outcome) {
    Exclusions known = exclusions_after(checker, lambda->lambda.body, outcome);
    Shapes left = known.is_impossible ? 0 : SHAPES_ALL;
    for (uint32_t i = 0; i < known.count; i++) {
        left &= known.variables[i] == lambda->lambda.parameters.items[0] ? ~known.shapes[i]
                                                                         : SHAPES_ALL;
    }
    return left;
}

/* A predicate that passes is then known to be just a test of shapes, and narrows as those do. */
void check_predicate(Checker *checker, const Node *lambda, Type *tested) {
    Types *types = &checker->types;
    const Binding *parameter = lambda->lambda.parameters.items[0];
    const Node *body = lambda->lambda.body;
    use_rule(checker, lambda, &rule_predicate);
    if (type_is_open(parameter->type)) {
        pass_down(types, parameter->type, simple_type(checker, TYPE_ANY), lambda);
    }
    Type *if_true = type_narrowed(types, parameter->type, shapes_left(checker, lambda, true));
    bool is_too_wide = !is_subtype(types, if_true, tested);
    bool is_too_narrow =
        (shapes_left(checker, lambda, false) & shapes_of(parameter->type) & shapes_of(tested)) != 0;
    if (!(is_too_wide || is_too_narrow) || type_kind(tested) == TYPE_ERROR ||
        type_kind(parameter->type) == TYPE_ERROR || is_only_counted(checker, body->span, NULL)) {
        return;
    }
    const char *name = parameter->name->text;
    const char *type = brief_type(checker, tested);
    Diagnostic *error =
        is_too_wide
            ? diag_error(
                  checker->diagnostics, body->span,
                  "this does not show that '%s' is '%s': where it is true, '%s' has type '%s'",
                  name, type, name, brief_type(checker, if_true))
            : diag_error(checker->diagnostics, body->span,
                         "this does not test for all of '%s': where it is false, '%s' may still be "
                         "one; declare the result 'boolean' instead",
                         type, name);
    error->rule = rule_predicate.name;
}

Type *builtin_as_predicate(Checker *checker, const Node *name, Type *expected) {
    Types *types = &checker->types;
    Shapes shapes =
        builtin_named_by(name) != NULL ? shapes_tested_by(name->variable.binding->primitive) : 0;
    const Type *wanted = shapes != 0 && expected != NULL ? type_unfolded(types, expected) : NULL;
    if (wanted == NULL || wanted->kind != TYPE_PROCEDURE ||
        type_kind(type_result(wanted)) != TYPE_PREDICATE) {
        return NULL;
    }
    Type *tested = type_solved(type_result(wanted))->parts[0];
    bool holds = unify(types, type_narrowed(types, wanted->parts[0], shapes), tested, name, NULL) &&
                 !(shapes_of(wanted->parts[0]) & shapes_of(tested) & ~shapes);
    return holds ? expected : NULL;
}
