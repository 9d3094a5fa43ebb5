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

Value *lower_variadic_call(Lowering *lowering, const Node *call) {
    const Builtin *builtin = builtin_named_by(call->call.callee);
    const Primitive *primary = primary_of(&builtin->binding);
    NodeList nodes = call->call.operands;
    bool is_numeric = primary->c_types != NULL && strncmp(primary->c_types, "dd", 2) == 0;
    if (is_numeric && nodes.count <= WIDEST_FORM &&
        (nodes.count > 2 || (nodes.count == 1 && primary->id == PRIMITIVE_SUBTRACT))) {
        return lower_in_line(lowering, builtin, nodes, primary->c_types[2] == 'b');
    }
    Arena *arena = lowering->out.module->arena;
    ValueList operands = {0};
    for (uint32_t i = 0; i < builtin->least; i++) {
        Value *operand = lower_value(lowering, nodes.items[i]);
        VECTOR_PUSH(arena, &operands, operand);
    }
    NodeList rest = {nodes.count > builtin->least ? nodes.items + builtin->least : NULL,
                     nodes.count - builtin->least, 0};
    Value *list = lower_list(lowering, rest);
    VECTOR_PUSH(arena, &operands, list);
    return lower_builtin(lowering, &builtin->binding, operands, kinds_of_type(call->type));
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
    if (builtin->least == 0) {
        return lower_builtin(lowering, &builtin->binding, OPERANDS(list),
                             kinds_of_type(call->type));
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
    Value *rest = build_primitive(out, PRIMITIVE_CDR, OPERANDS(list), KINDS_LIST);
    return lower_builtin(lowering, &builtin->binding, OPERANDS(first, rest),
                         kinds_of_type(call->type));
}
