/* The rules that make a procedure: lambda and named let. */
#include "sema/rules/checker.h"

/* A lambda or named let, as a procedure. */
typedef struct Signature {
    Node *form;
    BindingList parameters;
    TypeExpr *result;
} Signature;

static bool is_polymorphic(Signature signature) {
    bool introduces = introduces_variables(signature.result);
    for (uint32_t i = 0; !introduces && i < signature.parameters.count; i++) {
        introduces = introduces_variables(signature.parameters.items[i]->annotation);
    }
    return introduces;
}

/* The type of one parameter or of the result. `given->type` is what the context has for it. */
static Type *signature_part(Checker *checker, TypeExpr *annotation, Origin origin,
                            const Expected *given) {
    if (annotation == NULL) {
        return given->type != NULL ? given->type : type_variable(&checker->types);
    }
    Type *type = written_type(checker, annotation, origin);
    fit(checker, given->form, annotation->span, type, given);
    return type;
}

static Type *signature_type(Checker *checker, Signature signature, const Type *given) {
    uint32_t count = signature.parameters.count;
    Type *type = type_new(&checker->types, TYPE_PROCEDURE, count + 1);
    for (uint32_t i = 0; i < count; i++) {
        Binding *parameter = signature.parameters.items[i];
        Expected part = expect_for(parameter, given != NULL ? given->parts[i] : NULL,
                                   signature.form, ROLE_PARAMETER);
        parameter->type = signature_part(checker, parameter->annotation,
                                         (Origin){ORIGIN_BINDING, {.binding = parameter}}, &part);
        type_set_part(type, i, parameter->type);
    }
    Expected result =
        expect(given != NULL ? type_result(given) : NULL, signature.form, ROLE_DECLARED_RESULT);
    type_set_part(type, count,
                  signature_part(checker, signature.result,
                                 (Origin){ORIGIN_RESULT, {.node = signature.form}}, &result));
    return type;
}

/* The variables that the signature introduced are rigid for just as long as the body is checked. */
static void check_body(Checker *checker, Node *form, Node *body, const Type *type,
                       uint32_t first_written) {
    set_rigidity(checker, first_written, RIGID);
    Type *result = type_result(type);
    bool is_predicate = result->kind == TYPE_PREDICATE;
    Expected expected =
        expect(is_predicate ? simple_type(checker, TYPE_BOOLEAN) : result, form, ROLE_RESULT);
    Type *given = check_node(checker, body, &expected);
    if (is_predicate && type_kind(given) != TYPE_ERROR) {
        check_predicate(checker, form, result->parts[0]);
    }
    release_written(checker, first_written);
}

/* An expected procedure type is passed down, unless it could clash with a rigid variable. An open
 * one is solved first, so that recursive calls see the signature. */
static Type *check_lambda(Checker *checker, Node *node, const Expected *expected) {
    Signature signature = {node, node->lambda.parameters, node->lambda.result};
    Type *given = expected->type != NULL
                      ? type_solved(expected_member(checker, expected->type, SHAPE_PROCEDURE))
                      : NULL;
    bool is_given = given != NULL && given->kind == TYPE_PROCEDURE &&
                    given->count == signature.parameters.count + 1 && !is_polymorphic(signature) &&
                    !(signature.result != NULL && signature.result->meaning == TYPE_PREDICATE);
    uint32_t first_written = checker->written.count;
    Type *type = signature_type(checker, signature, is_given ? given : NULL);
    if (given != NULL && type_is_open(given)) {
        unify(&checker->types, type, given, node, NULL);
    }
    check_body(checker, node, node->lambda.body, type, first_written);
    return is_given && !checker->program->has_unions ? expected->type : type;
}

const Rule rule_LAMBDA = {"Lambda", "Γ, x1 : t1, ..., xn : tn ⊢ body : t",
                          "Γ ⊢ (lambda (x1 ... xn) body) : (t1 * ... * tn -> t)", check_lambda};

Type *evident_signature(Checker *checker, Node *lambda) {
    Signature signature = {lambda, lambda->lambda.parameters, lambda->lambda.result};
    return is_polymorphic(signature) ? type_variable(&checker->types)
                                     : signature_type(checker, signature, NULL);
}

static void check_first_values(Checker *checker, Node *node) {
    for (uint32_t i = 0; i < node->let.bindings.count; i++) {
        const Binding *binding = node->let.bindings.items[i];
        check_against(checker, binding->value,
                      expect_for(binding, binding->type, node, ROLE_VALUE));
    }
}

/* The first values are outside the signature's type variables, so with any they come last. */
static Type *check_named_let(Checker *checker, Node *node, const Expected *expected) {
    Signature signature = {node, node->let.bindings, NULL};
    uint32_t first_written = checker->written.count;
    Type *type = node->let.loop->type = signature_type(checker, signature, NULL);
    bool is_plain = checker->written.count == first_written;
    if (is_plain) {
        check_first_values(checker, node);
    }
    if (is_plain && expected->type != NULL) {
        pass_down(&checker->types, type_result(type), expected->type, node);
    }
    check_body(checker, node, node->let.body, type, first_written);
    if (!is_plain) {
        check_first_values(checker, node);
    }
    return type_result(type);
}

const Rule rule_NAMED_LET = {
    "NamedLet", "Γ ⊢ ei : ti\nΓ, f : (t1 * ... * tn -> t), x1 : t1, ..., xn : tn ⊢ body : t",
    "Γ ⊢ (let f ((x1 e1) ... (xn en)) body) : t", check_named_let};
