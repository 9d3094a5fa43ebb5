/* A near spelling is no help if it cannot be called with the operands that are there. */
#include "sema/blame/name_errors.h"
#include "sema/types/type.h"
#include "syntax/walk.h"

/* TYPE_ERROR unless the expression shows its kind of type at a glance. */
static TypeKind evident_kind(const Node *node) {
    switch (node->kind) {
    case NODE_NUMBER:
        return TYPE_NUMBER;
    case NODE_BOOLEAN:
        return TYPE_BOOLEAN;
    case NODE_STRING:
        return TYPE_STRING;
    case NODE_LAMBDA:
        return TYPE_PROCEDURE;
    case NODE_QUOTE:
        return node->datum->kind == DATUM_LIST ? TYPE_LIST : TYPE_ERROR;
    default:
        return TYPE_ERROR;
    }
}

static bool could_take(const TypeExpr *parameter, const Node *operand) {
    TypeKind wanted = parameter->meaning == TYPE_PAIR ? TYPE_LIST : parameter->meaning;
    bool is_plain = wanted == TYPE_NUMBER || wanted == TYPE_BOOLEAN || wanted == TYPE_STRING ||
                    wanted == TYPE_PROCEDURE || wanted == TYPE_LIST;
    return !is_plain || evident_kind(operand) == TYPE_ERROR || evident_kind(operand) == wanted;
}

static bool builtin_could_take(Resolver *resolver, Binding *binding, NodeList operands) {
    Node callee = {.kind = NODE_VARIABLE,
                   .variable = {binding->name, use_primitive(resolver, binding)}};
    choose_version(resolver, &callee, operands.count);
    const Builtin *builtin = builtin_named_by(&callee);
    if (names_primitive(&callee, PRIMITIVE_LIST)) {
        return true;
    }
    const TypeExpr *type = builtin->binding.annotation;
    bool could = builtin->least <= operands.count && operands.count <= builtin->most;
    for (uint32_t i = 0; could && type != NULL && i < builtin->least && i < type->arguments.count;
         i++) {
        could = could_take(type->arguments.items[i], operands.items[i]);
    }
    return could;
}

bool could_be_meant(Resolver *resolver, Binding *binding, const Node *use) {
    const Node *call = resolver->latest_call;
    if (call == NULL || call->kind != NODE_CALL || call->call.callee != use) {
        return true;
    }
    uint32_t count = call->call.operands.count;
    switch (binding->kind) {
    case BINDING_PRIMITIVE:
        return builtin_could_take(resolver, binding, call->call.operands);
    case BINDING_CONSTRUCTOR:
        return count == binding->variant->fields.count;
    case BINDING_VARIABLE:
        if (binding->value == NULL || binding->is_parameter) {
            return true;
        }
        return binding->value->kind == NODE_LAMBDA ? least_operands(binding->value) <= count &&
                                                         count <= most_operands(binding->value)
                                                   : !node_is_constant(binding->value);
    default:
        return count == 1;
    }
}
