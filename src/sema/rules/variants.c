/* The rules for declared types. The resolver has matched the clauses with the variants. */
#include "sema/rules/checker.h"

/* The type with generic parameters. Its fields get their types, in terms of those, with it. */
static Type *declared_scheme(Checker *checker, DataType *declared) {
    if (declared->type != NULL) {
        return declared->type;
    }
    declared->type = type_new(&checker->types, TYPE_DATA, declared->parameters.count);
    declared->type->data_type = declared;
    for (uint32_t i = 0; i < declared->parameters.count; i++) {
        TypeExpr *parameter = declared->parameters.items[i];
        Type *variable = written_scheme(checker, parameter, (Origin){ORIGIN_NONE, {NULL}});
        variable->name = parameter->head.name;
        type_set_part(declared->type, i, variable);
    }
    for (uint32_t i = 0; i < declared->variants.count; i++) {
        FieldList fields = declared->variants.items[i]->fields;
        for (Field *field = fields.items; fields.count-- > 0; field++) {
            field->type = written_scheme(checker, field->annotation,
                                         (Origin){ORIGIN_FIELD, {.field = field}});
        }
    }
    return declared->type;
}

Type *constructor_scheme(Checker *checker, const Variant *variant) {
    Type *result = declared_scheme(checker, variant->owner);
    Type *scheme = type_new(&checker->types, TYPE_PROCEDURE, variant->fields.count + 1);
    for (uint32_t i = 0; i < variant->fields.count; i++) {
        type_set_part(scheme, i, variant->fields.items[i].type);
    }
    type_set_part(scheme, variant->fields.count, result);
    return scheme;
}

Type *variant_procedure(Checker *checker, const Binding *binding) {
    const Variant *variant = binding->variant;
    if (binding->kind == BINDING_CONSTRUCTOR) {
        return constructor_scheme(checker, variant);
    }
    Type *scheme = type_new(&checker->types, TYPE_PROCEDURE, 2);
    type_set_part(scheme, 0, declared_scheme(checker, variant->owner));
    type_set_part(scheme, 1,
                  binding->kind == BINDING_ACCESSOR ? variant->fields.items[binding->index].type
                                                    : simple_type(checker, TYPE_BOOLEAN));
    return scheme;
}

static Type *check_define_type(Checker *checker, Node *node, const Expected *expected) {
    (void)expected;
    declared_scheme(checker, node->data_type);
    return simple_type(checker, TYPE_VOID);
}

const Rule rule_DEFINE_TYPE = {
    "DefineType", "v : (t1 * ... * tn -> D) in Γ\nv? : (D -> boolean) in Γ\nv-fi : (D -> ti) in Γ",
    "Γ ⊢ (define-type D (v (f1 : t1) ... (fn : tn)) ...) : void", check_define_type};

static Type *check_define_alias(Checker *checker, Node *node, const Expected *expected) {
    (void)expected;
    read_alias(checker, node->data_type);
    return simple_type(checker, TYPE_VOID);
}

const Rule rule_DEFINE_ALIAS = {"DefineAlias",
                                "A and t are one type\nt mentions A only under a constructor",
                                "Γ ⊢ (define-type-alias A t) : void", check_define_alias};

static Type *subject_type(Checker *checker, TypeExpr *written) {
    if (written->meaning == TYPE_DATA && written->kind == TYPE_EXPR_NAME) {
        return instantiate(&checker->types, declared_scheme(checker, written->data_type));
    }
    uint32_t first_written = checker->written.count;
    Type *type = written_type(checker, written, (Origin){ORIGIN_NONE, {NULL}});
    release_written(checker, first_written);
    return type;
}

static void bind_fields(Checker *checker, const Node *node, const CaseClause *clause,
                        Type *subject) {
    const Type *constructor = NULL;
    if (clause->variant != NULL) {
        constructor = instantiate(&checker->types, constructor_scheme(checker, clause->variant));
        unify(&checker->types, type_result(constructor), subject, node->type_case.subject, NULL);
    }
    for (uint32_t i = 0; i < clause->fields.count; i++) {
        clause->fields.items[i]->type =
            constructor != NULL ? constructor->parts[i] : simple_type(checker, TYPE_ERROR);
    }
}

static Type *check_type_case(Checker *checker, Node *node, const Expected *expected) {
    Type *subject = subject_type(checker, node->type_case.type);
    check_against(checker, node->type_case.subject, expect(subject, node, ROLE_SUBJECT));
    Branches branches = begin_branches(checker, node, expected);
    for (uint32_t i = 0; i < node->type_case.clauses.count; i++) {
        const CaseClause *clause = &node->type_case.clauses.items[i];
        bind_fields(checker, node, clause, subject);
        check_branch(checker, &branches, clause->body);
    }
    return node->type_case.clauses.count > 0 ? end_branches(checker, &branches)
                                             : simple_type(checker, TYPE_ERROR);
}

const Rule rule_TYPE_CASE = {
    "TypeCase",
    "Γ ⊢ e : D\nv : (t1 * ... * tn -> D) in Γ\nΓ, x1 : t1, ..., xn : tn ⊢ body : t\n"
    "the clauses cover each variant of D once",
    "Γ ⊢ (type-case D e (v (x1 ... xn) body) ...) : t", check_type_case};
