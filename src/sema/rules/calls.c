/* The rules for applying a procedure or an operator. */
#include "sema/blame/type_errors.h"
#include "sema/builtin.h"
#include "sema/primitive.h"

static Type *check_list(Checker *checker, Node *node, const Expected *expected) {
    Types *types = &checker->types;
    Type *item = type_variable(types);
    Type *list = type_list(types, item);
    if (expected->type != NULL) {
        Type *member = expected_member(checker, expected->type, SHAPE_PROPER);
        pass_down(types, list, type_kind(member) == TYPE_ANY ? type_list(types, member) : member,
                  node);
    }
    Expected first = expect_operand(item, node, 0);
    Branches items = begin_branches(checker, node, &first);
    for (uint32_t i = 0; i < node->call.operands.count; i++) {
        items.expected.index = i;
        check_branch(checker, &items, node->call.operands.items[i]);
    }
    if (items.joins) {
        unify(types, end_branches(checker, &items), item, node, NULL);
    }
    return list;
}

/* A callee of which nothing is known yet takes as many operands as it is given. */
static Type *assume_procedure(Checker *checker, const Node *call, Type *callee) {
    const Node *name = call->call.callee;
    const Binding *binding = name->kind == NODE_VARIABLE ? name->variable.binding : NULL;
    Type *procedure = type_new(&checker->types, TYPE_PROCEDURE, call->call.operands.count + 1);
    for (uint32_t i = 0; i < procedure->count; i++) {
        Type *part = type_variable(&checker->types);
        part->pinned_by =
            binding != NULL && binding->is_parameter && i + 1 < procedure->count ? binding : NULL;
        type_set_part(procedure, i, part);
    }
    return unify(&checker->types, callee, procedure, call, NULL) ? procedure : NULL;
}

/* Returns NULL, after any message, if the callee does not take these operands. */
static Type *procedure_of(Checker *checker, const Node *call, const Expected *expected) {
    Type *callee = takes_any_number(builtin_named_by(call->call.callee))
                       ? type_for_operands(checker, call)
                       : infer(checker, call->call.callee);
    Type *procedure = type_solved(callee);
    if (procedure->kind != TYPE_PROCEDURE) {
        procedure = type_unfolded(&checker->types, procedure);
        bool may_be_one = type_is_open(procedure) || procedure->kind == TYPE_UNION ||
                          procedure->kind == TYPE_NEVER ||
                          (type_is_undecided(procedure) && procedure->undecided == UNDECIDED_TAIL);
        Type *assumed = may_be_one ? assume_procedure(checker, call, callee) : NULL;
        procedure = assumed != NULL ? assumed : procedure;
    }
    if (procedure->kind != TYPE_PROCEDURE) {
        report_not_procedure(checker, call, callee);
        return NULL;
    }
    if (procedure->count != call->call.operands.count + 1) {
        report_operand_count(checker, call,
                             type_kind(callee) == TYPE_PROCEDURE ? callee : procedure, expected);
        return NULL;
    }
    return procedure;
}

static Type *check_operands(Checker *checker, const Node *call, const Type *procedure,
                            const Expected *expected) {
    uint32_t first_error = checker->diagnostics->all.count;
    for (uint32_t i = 0; i < call->call.operands.count; i++) {
        Expected operand = expect_operand(procedure != NULL ? procedure->parts[i] : NULL, call, i);
        check_node(checker, call->call.operands.items[i], &operand);
    }
    if (procedure == NULL) {
        return simple_type(checker, TYPE_ERROR);
    }
    if (checker->diagnostics->all.count > first_error) {
        suggest_swap(checker, call, first_error, expected->type);
    }
    Type *result = type_result(procedure);
    return result->kind == TYPE_PREDICATE ? simple_type(checker, TYPE_BOOLEAN) : result;
}

static bool is_literal(TypeKind kind) {
    return kind == TYPE_LITERAL;
}

/* What is expected of a new pair is expected of its parts, so one of them can take the blame. For
 * other calls that would blame an operand for a result that is misused; but a new container that is
 * invariant must be made at the wide type. */
static void expect_of_result(Checker *checker, const Node *call, Type *result, Type *expected) {
    bool is_invariant = checker->program->has_unions && type_kind(result) >= TYPE_VECTOR &&
                        !kind_is_rich(type_kind(result)) && type_kind(result) != TYPE_LAZY_LIST &&
                        mentions_kind(expected, kind_is_rich);
    if (is_constructor(call->call.callee) || is_invariant ||
        (checker->program->has_literals && mentions_kind(expected, is_literal))) {
        bool is_wide = checker->program->has_unions && !type_is_open(result);
        pass_down(&checker->types, result,
                  is_wide ? expected_member(checker, expected, shapes_of(result) & ~SHAPE_NULL)
                          : expected,
                  call);
    }
}

static Type *check_call(Checker *checker, Node *node, const Expected *expected) {
    if (names_primitive(node->call.callee, PRIMITIVE_LIST)) {
        return check_list(checker, node, expected);
    }
    if (names_primitive(node->call.callee, PRIMITIVE_APPLY)) {
        return check_apply(checker, node);
    }
    Type *connected =
        checker->program->has_unions ? check_connective(checker, node, expected) : NULL;
    if (connected != NULL) {
        return connected;
    }
    const Type *procedure = procedure_of(checker, node, expected);
    if (procedure != NULL && expected->type != NULL) {
        expect_of_result(checker, node, type_result(procedure), expected->type);
    }
    if (procedure != NULL && checker->program->has_unions) {
        prefer_wide_operands(checker, node, procedure);
    }
    Type *result = check_operands(checker, node, procedure, expected);
    if (procedure != NULL && takes_any_number(builtin_named_by(node->call.callee))) {
        check_format(checker, node);
    }
    return result;
}

const Rule rule_CALL = {"App", "Γ ⊢ e0 : (t1 * ... * tn -> t)\nΓ ⊢ ei : ti",
                        "Γ ⊢ (e0 e1 ... en) : t", check_call};

/* The sign is syntax and not a name, so its type is no premise. */
static Type *check_operation(Checker *checker, Node *node, const Expected *expected) {
    Type *sign = rule_VARIABLE.check(checker, node->call.callee, expected);
    return check_operands(checker, node, sign, expected);
}

const Rule rule_OPERATION = {"Op", "Γ ⊢ e1 : number\nΓ ⊢ e2 : number", "Γ ⊢ e1 op e2 : number",
                             check_operation};
