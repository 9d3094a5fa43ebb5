/* Lowering of calls. The arity decides how operands travel, so caller and callee always agree. */
#include "ir/lower/lowering.h"

static const Binding *callee_binding(const Node *call) {
    const Node *callee = call->call.callee;
    return callee->kind == NODE_VARIABLE ? callee->variable.binding : NULL;
}

bool is_call_of(const Node *node, PrimitiveId id) {
    return node->kind == NODE_CALL && names_version_of(node->call.callee, id);
}

static Value *lower_into_record(Lowering *lowering, NodeList nodes) {
    Value *record = new_record(lowering, nodes.count);
    Steps steps = {0};
    for (uint32_t i = 0; i < nodes.count; i++) {
        begin_step(lowering, &steps);
        store_slot(lowering, record, i, lower_value(lowering, nodes.items[i]));
    }
    end_steps(lowering, &steps);
    return record;
}

static ValueList lower_operands(Lowering *lowering, NodeList nodes) {
    Arena *arena = lowering->out.module->arena;
    uint32_t count = nodes.count > WIDEST_FORM ? 1 : nodes.count;
    ValueList values = {ARENA_ARRAY(arena, Value *, count), count, count};
    for (uint32_t i = 0; i < count; i++) {
        values.items[i] = count < nodes.count ? lower_into_record(lowering, nodes)
                                              : lower_value(lowering, nodes.items[i]);
    }
    return values;
}

/* A long table of constants is data and not code. It is copied, since `list` makes new pairs. */
Value *lower_list(Lowering *lowering, NodeList items) {
    Builder *out = &lowering->out;
    Value *table = items.count > WIDEST_FORM ? lower_as_quoted(out->module, items) : NULL;
    if (table != NULL) {
        return build_primitive(out, PRIMITIVE_APPEND, OPERANDS(table, out->module->nil),
                               KINDS_LIST);
    }
    ValueList values = lower_operands(lowering, items);
    if (items.count > WIDEST_FORM) {
        return build_primitive(out, PRIMITIVE_VECTOR_TO_LIST, values, KINDS_LIST);
    }
    Value *list = out->module->nil;
    while (values.count > 0) {
        list = build_value(out, OP_PAIR, OPERANDS(VECTOR_POP(&values), list), KIND_PAIR);
    }
    return list;
}

static Value *apply(Lowering *lowering, Value *closure, ValueList operands, Kinds result) {
    Builder *out = &lowering->out;
    return build_value(out, OP_APPLY, build_list(out, OPERANDS(closure), operands), result);
}

Value *lower_call(Lowering *lowering, const Node *node) {
    Kinds result = kinds_of_type(node->type);
    const Binding *binding = callee_binding(node);
    if (is_call_of(node, PRIMITIVE_LIST)) {
        return lower_list(lowering, node->call.operands);
    }
    if (is_call_of(node, PRIMITIVE_APPLY)) {
        return lower_typed_apply(lowering, node);
    }
    if (takes_any_number(as_builtin(binding))) {
        return lower_variadic_call(lowering, node);
    }
    if (binding != NULL && binding->kind != BINDING_VARIABLE) {
        return lower_builtin(lowering, binding, lower_operands(lowering, node->call.operands),
                             result);
    }
    if (binding != NULL && home_of(lowering, binding)->kind == HOME_FUNCTION) {
        ValueList operands = lower_operands(lowering, node->call.operands);
        return build_use(&lowering->out, OP_CALL, function_of_binding(lowering, binding), operands,
                         result);
    }
    Value *closure = lower_value(lowering, node->call.callee);
    return apply(lowering, closure, lower_operands(lowering, node->call.operands), result);
}

Value *lower_named_let(Lowering *lowering, const Node *node) {
    Builder *out = &lowering->out;
    const Binding *loop = node->let.loop;
    NodeList first_values = {0};
    for (uint32_t i = 0; i < node->let.bindings.count; i++) {
        VECTOR_PUSH(out->module->arena, &first_values, node->let.bindings.items[i]->value);
    }
    ValueList operands = lower_operands(lowering, first_values);
    bind_function(lowering, loop, node);
    Function *function = function_of_binding(lowering, loop);
    if (loop->assigned) {
        bind_cell(lowering, loop);
        bind_value(lowering, loop,
                   build_use(out, OP_CLOSURE, function, NO_OPERANDS, KIND_PROCEDURE));
    }
    return build_use(out, OP_CALL, function, operands, kinds_of_type(node->type));
}
