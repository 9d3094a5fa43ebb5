/* Direct calls of the built-ins that take any number of operands. The library's version takes them
 * as a list; but arithmetic and comparisons are done in line, two operands at a time. */
#include <string.h>

#include "ir/lower/lowering.h"

static Value *apply_primary(Lowering *lowering, const Builtin *version, Value *left, Value *right) {
    return lower_builtin(lowering, &version->primary->binding, OPERANDS(left, right), KINDS_ANY);
}

/* Every operand is evaluated before any is used. */
static Value *lower_in_line(Lowering *lowering, const Builtin *version, NodeList nodes,
                            bool is_comparison) {
    Builder *out = &lowering->out;
    Value *operands[WIDEST_FORM] = {NULL};
    for (uint32_t i = 0; i < nodes.count; i++) {
        operands[i] = lower_value(lowering, nodes.items[i]);
    }
    if (nodes.count == 1) {
        return apply_primary(lowering, version, ir_number(out->module, 0), operands[0]);
    }
    Value *result = apply_primary(lowering, version, operands[0], operands[1]);
    for (uint32_t i = 2; i < nodes.count; i++) {
        Value *next =
            apply_primary(lowering, version, is_comparison ? operands[i - 1] : result, operands[i]);
        result = is_comparison
                     ? build_primitive(out, PRIMITIVE_AND, OPERANDS(result, next), KIND_BOOLEAN)
                     : next;
    }
    return result;
}

/* A procedure with optional parameters is also told how many of them were given. */
ValueList flexible_arguments(Lowering *lowering, const Node *lambda, ValueList given, Value *rest) {
    Module *module = lowering->out.module;
    bool has_rest = most_operands(lambda) == UINT32_MAX;
    uint32_t singles = lambda->lambda.parameters.count - has_rest;
    ValueList arguments = {0};
    if (singles > least_operands(lambda)) {
        VECTOR_PUSH(module->arena, &arguments, ir_number(module, given.count));
    }
    for (uint32_t i = 0; i < singles + has_rest; i++) {
        VECTOR_PUSH(module->arena, &arguments,
                    i == singles      ? rest
                    : i < given.count ? given.items[i]
                                      : module->void_value);
    }
    return arguments;
}

ValueList lower_flexible_operands(Lowering *lowering, const Node *lambda, NodeList operands) {
    uint32_t singles = lambda->lambda.parameters.count - (most_operands(lambda) == UINT32_MAX);
    singles = singles < operands.count ? singles : operands.count;
    ValueList given = lower_operands(lowering, (NodeList){operands.items, singles, 0});
    NodeList rest = {singles < operands.count ? operands.items + singles : NULL,
                     operands.count - singles, 0};
    return flexible_arguments(lowering, lambda, given, lower_list(lowering, rest));
}

Value *lower_variadic_call(Lowering *lowering, const Node *call) {
    const Builtin *builtin = builtin_named_by(call->call.callee);
    const Primitive *primary = primary_of(&builtin->binding);
    NodeList nodes = call->call.operands;
    bool is_numeric = primary->c_types != NULL && strncmp(primary->c_types, "dd", 2) == 0;
    if (is_numeric && nodes.count <= WIDEST_FORM &&
        (nodes.count > 2 || (nodes.count == 1 && primary->id == PRIMITIVE_SUBTRACT))) {
        return lower_in_line(lowering, builtin, nodes, primary->c_types[2] == 'b');
    }
    ValueList operands = lower_flexible_operands(lowering, builtin->value, nodes);
    return lower_builtin(lowering, &builtin->binding, operands,
                         declared_kinds(lowering, call->type));
}

static Value *string_constant(Module *module, const char *text) {
    Node *node = ARENA_NEW(module->arena, Node);
    *node = (Node){.kind = NODE_STRING, .string = {text, (uint32_t)strlen(text)}};
    return lower_constant(module, node);
}

Value *lower_typed_apply(Lowering *lowering, const Node *call) {
    Builder *out = &lowering->out;
    const Builtin *builtin = builtin_named_by(call->call.operands.items[0]);
    Value *list = lower_value(lowering, call->call.operands.items[1]);
    list = check_kinds(lowering, list,
                       (Demand){.who = "apply", .wanted = "a list", .kinds = KINDS_LIST});
    if (builtin->least == 0) {
        return lower_builtin(lowering, &builtin->binding, OPERANDS(list),
                             declared_kinds(lowering, call->type));
    }
    Instruction **after =
        build_if(out, build_primitive(out, PRIMITIVE_IS_NULL, OPERANDS(list), KIND_BOOLEAN), false);
    Value *who = string_constant(out->module, builtin->binding.name->text);
    build_exit(out, NULL,
               build_primitive(
                   out, PRIMITIVE_REFUSE,
                   OPERANDS(who, string_constant(out->module, "at least one operand"), list), 0));
    out->link = after;
    Value *first = build_primitive(out, PRIMITIVE_CAR, OPERANDS(list), KINDS_ANY);
    Value *rest = build_primitive(out, PRIMITIVE_CDR, OPERANDS(list), KINDS_ANY);
    return lower_builtin(lowering, &builtin->binding, OPERANDS(first, rest),
                         declared_kinds(lowering, call->type));
}
